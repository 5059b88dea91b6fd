import { z } from 'zod';
import {
  areaSchema,
  brokenRuleSchema,
  causeSchema,
  directionSchema,
  MOST_CONTROL_PERCENT,
  personalChannelSchema,
  planSchema,
  programIdSchema,
  voltageSchema,
} from '#domain';
import { phraseSchema } from '#i18n';
import {
  dateSchema,
  decimalSchema,
  instantSchema,
  periodSchema,
  reasonSchema,
  retailerIdSchema,
  revisionSchema,
  ruleNamesSchema,
  supplyPointSchema,
  timeOfDaySchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import { newestFirstSchema, numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';
import { triggerDecisionSchema } from './triggers';

export const MOST_LISTED_SITES = 100_000;

export const eventInputSchema = z.strictObject({
  id: retailerIdSchema.describe('Unique within the program.'),
  date: dateSchema,
  start: timeOfDaySchema,
  end: timeOfDaySchema.meta({ examples: ['18:00'] }),
  direction: directionSchema,
  unitPrice: decimalSchema.optional().describe('Per kWh. May be left out where the program fixes it.'),
});
export type EventInput = z.infer<typeof eventInputSchema>;

const targetSchema = z
  .strictObject({
    areas: z.array(areaSchema).min(1).max(100).optional(),
    voltages: z.array(voltageSchema).min(1).max(100).optional(),
    plans: z.array(planSchema).min(1).max(1000).optional(),
    supplyPoints: z.array(supplyPointSchema).min(1).max(MOST_LISTED_SITES).optional(),
    skipsCalledSites: z
      .boolean()
      .optional()
      .describe('Leave out sites that have another event then, rather than refuse.'),
  })
  .describe("The members who fit every list given, on the event's day.");

const overrideSchema = z
  .strictObject({ rules: ruleNamesSchema.min(1), reason: reasonSchema })
  .describe('Sets aside rules that hold in principle. Only those that are broken go on record.');
export type Override = z.infer<typeof overrideSchema>;

export const controlGroupSchema = z.strictObject({
  percent: z.int().min(1).max(MOST_CONTROL_PERCENT).describe("Each site's chance of being held back."),
  seed: z.string().min(1).max(200).describe('The same seed draws the same sites.'),
});

export const eventPlanSchema = eventInputSchema.extend({
  cause: causeSchema,
  causeNote: reasonSchema.nullable().default(null).describe('Such as the spot price, or who issued the advisory.'),
  target: targetSchema.default({}),
  controlGroup: controlGroupSchema
    .partial({ seed: true })
    .nullable()
    .default(null)
    .describe(
      "Holds back a random share of the sites, who are neither told nor paid. The seed is the event's name if left out.",
    ),
});
export type EventPlan = z.infer<typeof eventPlanSchema>;

export const eventSchema = z.object({
  programId: programIdSchema,
  programVersion: z.int(),
  ...eventInputSchema.shape,
  unitPrice: decimalSchema,
  period: periodSchema,
  cause: causeSchema.nullable().describe('Null for imported history.'),
  isImported: z.boolean(),
  isCancelled: z.boolean(),
});

/** All that an amendment can change. */
export const eventTermsSchema = eventSchema.pick({ start: true, end: true, unitPrice: true });
export type EventTerms = z.infer<typeof eventTermsSchema>;

const eventHistorySchema = historyEntrySchema.extend({
  ...eventTermsSchema.shape,
  override: overrideSchema.nullable(),
});
export type EventHistoryEntry = z.infer<typeof eventHistorySchema>;

export const calledEventSchema = eventSchema.extend({
  status: z.enum(['called', 'running', 'ended', 'cancelled']),
  causeNote: z.string().nullable(),
  target: targetSchema,
  calledAt: instantSchema,
  controlGroup: controlGroupSchema.nullable(),
  calledSites: z.int().describe('Without those that are held back, and with those that were since withdrawn.'),
  withdrawnSites: z.int().describe("Those of them that have turned out to be no members on the event's day."),
  revision: revisionSchema.describe('Rises with each amendment, and with the cancellation.'),
  history: z.array(eventHistorySchema).describe('A line for each revision, with the hours and the price that it left.'),
});
export type CalledEvent = z.infer<typeof calledEventSchema>;

export const eventParams = programParams.extend({ eventId: retailerIdSchema });
export const siteEventParams = eventParams.extend({ supplyPoint: supplyPointSchema });

export const draftVersionSchema = z.string().max(100).describe('Changes whenever the draft does.');

/** For `expected`. */
export const expectedDraft = {
  draftVersion: draftVersionSchema.nullable().describe('Of the draft of this id. Null expects that there is none.'),
};

const shownRulesSchema = ruleNamesSchema.describe('The names of all that the preview listed.');

const previewSchema = z.object({
  id: retailerIdSchema.describe('As given, or else one that no event or draft of the program has.'),
  programVersion: z.int().describe("The version of the terms that is in force on the event's day."),
  unitPrice: decimalSchema,
  sites: z.int().describe('How many would be called.'),
  heldBackSites: z.int(),
  alreadyCalledSites: z.int().describe('Targeted, but called to another event at that time.'),
  brokenRules: z.array(brokenRuleSchema),
  meanPrice: decimalSchema
    .nullable()
    .describe("The market's, over the event's hours and its sites' areas. Null while any of it is unknown."),
  warnings: z.array(phraseSchema).describe('What deserves a thought, but keeps nobody from calling it.'),
  eventOfId: calledEventSchema
    .pick({ status: true, calledAt: true })
    .extend({ calledBy: z.string() })
    .nullable()
    .describe('Set where an event already has this id.'),
  draftOfId: z
    .object({ version: draftVersionSchema, savedAt: instantSchema, savedBy: z.string() })
    .nullable()
    .describe('Set where a draft has this id. The call would remove it.'),
});
export type Preview = z.infer<typeof previewSchema>;

export const previewEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/event-previews',
  owner: 'dispatch',
  roles: ['operator'],
  changesNothing: true,
  summary: 'See how many sites an event would call, and which rules it would break',
  params: programParams,
  body: eventPlanSchema.partial({ id: true }),
  response: previewSchema,
} satisfies Route;

export const callEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Call an event',
  description:
    'Fixes who is called, tells them, and removes the draft of this id. The same again changes nothing, and is refused ' +
    'if it has `expected`, or if the event has been cancelled.',
  params: programParams,
  body: eventPlanSchema.extend({
    override: overrideSchema.optional(),
    expected: expectedSchema({
      ...previewSchema.pick({ programVersion: true, unitPrice: true, sites: true, heldBackSites: true }).shape,
      brokenRules: shownRulesSchema,
      ...expectedDraft,
    }),
  }),
  status: 201,
  response: calledEventSchema,
} satisfies Route;

const amendmentSchema = eventInputSchema.pick({ start: true, end: true, unitPrice: true }).partial();
export type Amendment = z.infer<typeof amendmentSchema>;

export const previewAmendment = {
  method: 'POST',
  path: '/v1/programs/:programId/events/:eventId/amendment-previews',
  owner: 'dispatch',
  roles: ['operator'],
  changesNothing: true,
  summary: 'See what an amendment would change, and which rules it would break',
  params: eventParams,
  body: amendmentSchema.extend({ expected: expectedSchema({ revision: revisionSchema }) }),
  response: z.object({
    revision: revisionSchema.describe("The event's, as it stands."),
    before: eventTermsSchema,
    after: eventTermsSchema,
    brokenRules: z.array(brokenRuleSchema),
  }),
} satisfies Route;

export const amendEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events/:eventId/amendments',
  owner: 'dispatch',
  roles: ['operator'],
  summary: "Change an event's hours, or raise its price",
  description:
    'Once it has started, only its end can change, and not into the past. Those who were called are told. One that ' +
    'changes nothing has no effect, and is refused if it has `expected`.',
  params: eventParams,
  body: amendmentSchema.extend({
    reason: reasonSchema,
    override: overrideSchema.optional(),
    expected: expectedSchema({ revision: revisionSchema, brokenRules: shownRulesSchema }),
  }),
  response: calledEventSchema,
} satisfies Route;

export const cancelEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events/:eventId/cancellation',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Cancel an event that has not started',
  description:
    'It pays nothing, and its day stays in later baselines. Those who were called are told. A second cancellation ' +
    'has no effect, and is refused if it has `expected`.',
  params: eventParams,
  body: z.strictObject({ reason: reasonSchema, expected: expectedSchema({ revision: revisionSchema }) }),
  response: calledEventSchema,
} satisfies Route;

export const listEvents = {
  method: 'GET',
  path: '/v1/programs/:programId/events',
  owner: 'dispatch',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: "List a program's events, in the order in which they were called",
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({
    from: dateSchema.optional().describe('Only those on this day or later.'),
    newestFirst: newestFirstSchema,
  }),
  response: pageSchema(calledEventSchema),
} satisfies Route;

const acceptanceWaySchema = z
  .enum([...personalChannelSchema.options, 'page', 'staff'])
  .describe("`page`: the member's own route. `staff`: an operator, or the retailer's backend.");
export type AcceptanceWay = z.infer<typeof acceptanceWaySchema>;

export const getEvent = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId',
  owner: 'dispatch',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: 'Read an event',
  params: eventParams,
  response: calledEventSchema.extend({
    acceptedSites: z.int().describe('Without those that were withdrawn.'),
    acceptedThrough: z
      .partialRecord(acceptanceWaySchema, z.int())
      .describe('The same by channel, without imported acceptances and those that release 0.1 took.'),
    heldBackSites: z.int().describe('Without those that were withdrawn.'),
    trigger: triggerDecisionSchema.nullable().describe('The figures on which a trigger called or proposed it.'),
  }),
} satisfies Route;

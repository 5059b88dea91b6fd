import { z } from 'zod';
import {
  areaSchema,
  brokenRuleSchema,
  causeSchema,
  directionSchema,
  MOST_CONTROL_PERCENT,
  planSchema,
  programIdSchema,
  voltageSchema,
} from '#domain';
import {
  dateSchema,
  decimalSchema,
  instantSchema,
  periodSchema,
  reasonSchema,
  retailerIdSchema,
  ruleNamesSchema,
  supplyPointSchema,
  timeOfDaySchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { newestFirstSchema, numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';

const MOST_LISTED_SITES = 100_000;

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
  .describe('Sets aside rules that hold in principle.');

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

const eventHistorySchema = historyEntrySchema.extend({
  ...eventSchema.pick({ start: true, end: true, unitPrice: true }).shape,
  override: overrideSchema.nullable(),
});
export type EventHistoryEntry = z.infer<typeof eventHistorySchema>;

export const calledEventSchema = eventSchema.extend({
  status: z.enum(['called', 'running', 'ended', 'cancelled']),
  causeNote: z.string().nullable(),
  target: targetSchema,
  calledAt: instantSchema,
  controlGroup: controlGroupSchema.nullable(),
  calledSites: z.int().describe('Without those that are held back.'),
  history: z.array(eventHistorySchema),
});
export type CalledEvent = z.infer<typeof calledEventSchema>;

export const eventParams = programParams.extend({ eventId: retailerIdSchema });
export const siteEventParams = eventParams.extend({ supplyPoint: supplyPointSchema });

const previewSchema = z.object({
  sites: z.int().describe('How many would be called.'),
  heldBackSites: z.int(),
  alreadyCalledSites: z.int().describe('Targeted, but called to another event at that time.'),
  brokenRules: z.array(brokenRuleSchema),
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
  body: eventPlanSchema,
  response: previewSchema,
} satisfies Route;

export const callEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Call an event',
  description: 'Fixes who is called, tells them, and removes the draft of this id. The same again changes nothing.',
  params: programParams,
  body: eventPlanSchema.extend({ override: overrideSchema.optional() }),
  status: 201,
  response: calledEventSchema,
} satisfies Route;

export const amendEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events/:eventId/amendments',
  owner: 'dispatch',
  roles: ['operator'],
  summary: "Change an event's hours, or raise its price",
  description: 'Once it has started, only its end can change, and not into the past. Those who were called are told.',
  params: eventParams,
  body: z.strictObject({
    ...eventInputSchema.pick({ start: true, end: true, unitPrice: true }).partial().shape,
    reason: reasonSchema,
    override: overrideSchema.optional(),
  }),
  response: calledEventSchema,
} satisfies Route;

export const cancelEvent = {
  method: 'POST',
  path: '/v1/programs/:programId/events/:eventId/cancellation',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Cancel an event that has not started',
  description: 'It pays nothing, and its day stays in later baselines. Those who were called are told.',
  params: eventParams,
  body: z.strictObject({ reason: reasonSchema }),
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

export const getEvent = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId',
  owner: 'dispatch',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: 'Read an event',
  params: eventParams,
  response: calledEventSchema.extend({ acceptedSites: z.int(), withdrawnSites: z.int(), heldBackSites: z.int() }),
} satisfies Route;

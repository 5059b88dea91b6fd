import { z } from 'zod';
import { programIdSchema, rewardUnitSchema } from '#domain';
import {
  dateSchema,
  decimalSchema,
  localizedSchema,
  periodSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
  timeOfDaySchema,
} from '../fields';
import { resultSchema, rewardExplanationSchema } from './explanations';
import { flagSchema, nextSchema, pageQuery, programParams, type Route } from './route';

export const amounts = {
  kwh: decimalSchema,
  amount: decimalSchema,
  tax: decimalSchema.describe('On top of the amount.'),
};
export type Amounts = Record<keyof typeof amounts, string>;

const rewardSchema = z.object({
  supplyPoint: supplyPointSchema,
  period: periodSchema,
  ...amounts,
  unit: rewardUnitSchema,
  explanation: rewardExplanationSchema.optional(),
});
export type ReportedReward = z.infer<typeof rewardSchema>;

const eventTime = { date: dateSchema.describe("The event's."), start: timeOfDaySchema, end: timeOfDaySchema };

const rewardEventSchema = z.object({
  eventId: retailerIdSchema,
  ...eventTime,
  unitPrice: decimalSchema,
  status: resultSchema.shape.status.nullable().describe("The newest result's. Null where it has been taken back."),
  countedKwh: decimalSchema.nullable().describe("What the reward's figures count. Null where they count no result."),
  shortfallKwh: decimalSchema.optional().describe('How far it went the wrong way, where that counts against others.'),
  monthlyReward: localizedSchema.optional().describe('Its name, where this is a month and no event.'),
  hasChanged: z.boolean().describe('The newest result is not what the settled figures count.'),
});
export type RewardEvent = z.infer<typeof rewardEventSchema>;

/** They come with the explanation. */
const background = {
  events: z.array(rewardEventSchema).optional(),
  followsCorrections: z.boolean().optional().describe('False once a late or corrected reading no longer changes it.'),
  readingsAwaitedThrough: dateSchema.optional().describe('The last day for late readings, where the program has one.'),
  wouldLapse: z
    .literal(true)
    .optional()
    .describe('What is posted for it from today is lost, as the contract or the membership has ended.'),
};

/** For a successor. */
export const takeover = {
  isShared: z
    .literal(true)
    .optional()
    .describe("The period has events from before your takeover too. The figures are your own events' alone."),
  takenOver: decimalSchema.optional().describe('What else was posted for the period, tax included.'),
};

const heldRewardSchema = rewardSchema.extend({
  contractId: retailerIdSchema,
  isSettled: z.boolean().describe('False while the period is open, and the figures may still change.'),
  isForfeited: z.literal(true).optional().describe('The site no longer took part when the reward was to be granted.'),
  recomputed: z
    .object(amounts)
    .optional()
    .describe('What the newest readings would give, where that is not what was settled.'),
  ...background,
  ...takeover,
});
export type HeldReward = z.infer<typeof heldRewardSchema>;

export const getReport = {
  method: 'GET',
  path: '/v1/programs/:programId/report',
  owner: 'settlement',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: "Read a program's results and rewards, a page of sites at a time",
  params: programParams,
  query: pageQuery(supplyPointSchema).extend({
    supplyPoint: supplyPointSchema.optional().describe('This site alone.'),
    explain: flagSchema.describe("Add each reward's explanation."),
  }),
  response: z.object({
    program: programIdSchema,
    results: z.array(resultSchema.extend({ ...eventTime, revision: revisionSchema })),
    rewards: z.array(heldRewardSchema),
    next: nextSchema,
  }),
} satisfies Route;

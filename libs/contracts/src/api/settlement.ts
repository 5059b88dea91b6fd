import { z } from 'zod';
import { programIdSchema, rewardUnitSchema } from '#domain';
import {
  decimalSchema,
  instantSchema,
  periodSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
} from '../fields';
import { envelopeSchema } from '../messages/envelope';
import { resultSchema, rewardExplanationSchema } from './explanations';
import { flagSchema, nextSchema, numberCursorSchema, pageQuery, programParams, type Route } from './route';

const amounts = { kwh: decimalSchema, amount: decimalSchema, tax: decimalSchema.describe('On top of the amount.') };
export type Amounts = Record<keyof typeof amounts, string>;

const rewardSchema = z.object({
  supplyPoint: supplyPointSchema,
  period: periodSchema,
  ...amounts,
  unit: rewardUnitSchema,
  explanation: rewardExplanationSchema.optional(),
});
export type ReportedReward = z.infer<typeof rewardSchema>;

const heldRewardSchema = rewardSchema.extend({
  contractId: retailerIdSchema,
  isSettled: z.boolean().describe('False while the period is open, and the figures may still change.'),
  recomputed: z
    .object(amounts)
    .optional()
    .describe('What the newest readings would give, where that is not what was settled.'),
});
export type HeldReward = z.infer<typeof heldRewardSchema>;

export const getReport = {
  method: 'GET',
  path: '/v1/programs/:programId/report',
  owner: 'settlement',
  roles: ['operator', 'billing'],
  summary: "Read a program's results and rewards, a page of sites at a time",
  params: programParams,
  query: pageQuery(supplyPointSchema).extend({
    supplyPoint: supplyPointSchema.optional().describe('This site alone.'),
    explain: flagSchema.describe("Add each reward's explanation."),
  }),
  response: z.object({
    program: programIdSchema,
    results: z.array(resultSchema.extend({ revision: revisionSchema })),
    rewards: z.array(heldRewardSchema),
    next: nextSchema,
  }),
} satisfies Route;

export const MOST_PERIODS_PER_CLOSE = 4000;

export const closeInputSchema = z.strictObject({
  periods: z.array(periodSchema.max(10)).min(1).max(MOST_PERIODS_PER_CLOSE),
});

export const closeSchema = z.object({
  id: z.uuid(),
  programId: programIdSchema,
  periods: z.array(periodSchema),
  isImported: z.boolean(),
  status: z.enum(['measuring', 'posting', 'closed']),
  requestedAt: instantSchema,
  credits: z.int().describe('How many it has posted so far; `amount` and `tax` are their sums.'),
  amount: decimalSchema,
  tax: decimalSchema,
});
export type Close = z.infer<typeof closeSchema>;

export const closePeriods = {
  method: 'POST',
  path: '/v1/programs/:programId/closes',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Close periods that have ended, and post their credits',
  description:
    'Everything accepted before this request is measured first; a silent meter is `missing-data`. ' +
    'The same request again gives the same close.',
  params: programParams,
  body: closeInputSchema,
  status: 202,
  response: closeSchema,
} satisfies Route;

export const getClose = {
  method: 'GET',
  path: '/v1/programs/:programId/closes/:closeId',
  owner: 'settlement',
  roles: ['operator', 'billing'],
  summary: "Read a close's progress and totals",
  params: programParams.extend({ closeId: z.uuid() }),
  response: closeSchema,
} satisfies Route;

export const creditSchema = z.object({
  creditId: z.uuid().describe("Also the message's id. It derives from program, contract, period and revision."),
  programId: programIdSchema,
  contractId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  period: periodSchema,
  revision: revisionSchema.describe('From 2 on, the figures are a difference, which may be negative. Credits add up.'),
  ...amounts,
  unit: rewardUnitSchema,
  imported: z.boolean().describe('History that another system has paid for. Do not pay it again.'),
});
export type Credit = z.infer<typeof creditSchema>;

export const listSettlementEvents = {
  method: 'GET',
  path: '/v1/settlement-events',
  owner: 'settlement',
  roles: ['billing', 'operator'],
  summary: 'Read the settlement events, oldest first',
  description: 'The same messages as on the Kafka topic. Store `next`, and ask again from it at any later time.',
  query: pageQuery(numberCursorSchema),
  response: z.object({
    items: z.array(envelopeSchema.extend({ data: creditSchema })),
    next: z.string(),
    hasMore: z.boolean(),
  }),
} satisfies Route;

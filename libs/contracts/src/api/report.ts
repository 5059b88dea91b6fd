import { z } from 'zod';
import { programIdSchema, rewardUnitSchema } from '#domain';
import {
  dateSchema,
  decimalSchema,
  periodSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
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

const heldRewardSchema = rewardSchema.extend({
  contractId: retailerIdSchema,
  isSettled: z.boolean().describe('False while the period is open, and the figures may still change.'),
  isForfeited: z.literal(true).optional().describe('The site no longer took part when the reward was to be granted.'),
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
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: "Read a program's results and rewards, a page of sites at a time",
  params: programParams,
  query: pageQuery(supplyPointSchema).extend({
    supplyPoint: supplyPointSchema.optional().describe('This site alone.'),
    explain: flagSchema.describe("Add each reward's explanation."),
  }),
  response: z.object({
    program: programIdSchema,
    results: z.array(resultSchema.extend({ date: dateSchema.describe("The event's."), revision: revisionSchema })),
    rewards: z.array(heldRewardSchema),
    next: nextSchema,
  }),
} satisfies Route;

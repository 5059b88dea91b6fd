import { z } from 'zod';
import { bonusIdSchema, programIdSchema } from '#domain';
import { creditPeriodSchema, decimalSchema, reasonSchema, retailerIdSchema, sumSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import { numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';

const every = { id: retailerIdSchema, contractId: retailerIdSchema, reason: reasonSchema };
const ofPeriod = { ...every, period: creditPeriodSchema };

const adjustmentInputSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('pay-difference'), ...ofPeriod }).describe('Post a difference that came too late.'),
  z.strictObject({ kind: z.literal('write-off-difference'), ...ofPeriod }).describe('Leave it unposted, for good.'),
  z
    .strictObject({
      kind: z.literal('credit'),
      ...ofPeriod,
      amount: sumSchema,
      tax: sumSchema.default('0'),
      isByTransfer: z.boolean().default(false).describe("In place of the program's way of paying."),
    })
    .describe('Any amount, up or down.'),
  z.strictObject({ kind: z.literal('write-off'), ...ofPeriod }).describe('Give up what is outstanding or receivable.'),
  z
    .strictObject({ kind: z.literal('transfer'), ...ofPeriod })
    .describe('Pay an open or forfeited discount by transfer.'),
  z
    .strictObject({ kind: z.literal('repayment'), ...every, amount: sumSchema })
    .describe('The customer has paid back a receivable.'),
  z.strictObject({ kind: z.literal('clawback'), ...every, bonusId: bonusIdSchema }).describe('Take a bonus back.'),
]);
export type AdjustmentInput = z.infer<typeof adjustmentInputSchema>;

const [payDifference, writeOffDifference, ...otherKinds] = adjustmentInputSchema.options;
const ofDifference = { expected: expectedSchema({ amount: sumSchema, tax: sumSchema }) };

const proposalSchema = z.discriminatedUnion('kind', [
  payDifference.extend(ofDifference).describe(payDifference.description ?? ''),
  writeOffDifference.extend(ofDifference).describe(writeOffDifference.description ?? ''),
  ...otherKinds,
]);

const adjustmentSchema = z.object({
  id: retailerIdSchema,
  programId: programIdSchema,
  request: adjustmentInputSchema,
  total: decimalSchema.describe('What it moves, tax included. It is approved only while that is still so.'),
  status: z.enum(['proposed', 'approved', 'rejected']),
  history: z.array(historyEntrySchema),
});
export type ManualAdjustment = z.infer<typeof adjustmentSchema>;

export const proposeAdjustment = {
  method: 'POST',
  path: '/v1/programs/:programId/adjustments',
  owner: 'settlement',
  roles: ['operator'],
  takesTwoPeople: true,
  summary: 'Propose a change to the ledger, for someone else to approve',
  params: programParams,
  body: proposalSchema,
  status: 201,
  response: adjustmentSchema,
} satisfies Route;

export const listAdjustments = {
  method: 'GET',
  path: '/v1/programs/:programId/adjustments',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: 'List adjustments, oldest first',
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({ status: adjustmentSchema.shape.status.optional() }),
  response: pageSchema(adjustmentSchema),
} satisfies Route;

export const decideAdjustment = {
  method: 'POST',
  path: '/v1/programs/:programId/adjustments/:adjustmentId/decision',
  owner: 'settlement',
  roles: ['operator'],
  takesTwoPeople: true,
  summary: 'Approve or reject an adjustment',
  description: 'Its maker can reject it, but not approve it. With `expected`, one that is already decided is refused.',
  params: programParams.extend({ adjustmentId: retailerIdSchema }),
  body: z.strictObject({
    status: z.enum(['approved', 'rejected']),
    reason: reasonSchema.nullable().default(null),
    expected: expectedSchema({ status: z.literal('proposed'), total: sumSchema }),
  }),
  response: adjustmentSchema,
} satisfies Route;

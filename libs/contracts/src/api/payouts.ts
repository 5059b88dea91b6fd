import { z } from 'zod';
import { programIdSchema } from '#domain';
import { zodMessage } from '#i18n';
import { dateSchema, decimalSchema, reasonSchema, retailerIdSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import {
  bulk,
  changeCountsSchema,
  FILE_STREAMS,
  MOST_ITEMS_PER_REQUEST,
  newestFirstSchema,
  numberCursorSchema,
  pageQuery,
  pageSchema,
  type Route,
} from './route';

function digits(least: number, most: number): z.ZodString {
  const expected =
    least === most ? phrase('expected-digits', { count: most }) : phrase('expected-digits-up-to', { most });
  return z
    .string({ error: zodMessage(phrase('expected-digits-string')) })
    .regex(new RegExp(`^\\d{${least},${most}}$`), zodMessage(expected));
}

const kana = z.string().max(100).describe('In kana, capitals and digits, of either width.');

const account = {
  bankCode: digits(4, 4),
  bankName: kana.default(''),
  branchCode: digits(3, 3),
  branchName: kana.default(''),
  accountNumber: digits(1, 7),
};

export const bankAccountSchema = z.strictObject({
  customerId: retailerIdSchema,
  ...account,
  accountType: z.enum(['ordinary', 'current', 'savings', 'other']),
  holderName: kana.min(1),
});
export type BankAccountInput = z.infer<typeof bankAccountSchema>;

export const registerBankAccounts = {
  method: 'POST',
  path: '/v1/bank-accounts',
  owner: 'settlement',
  roles: ['billing'],
  summary: "Register or replace customers' bank accounts",
  description: 'JSON, or a file: CSV, TSV, .xlsx or JSON Lines. All are taken, or none.',
  body: z.strictObject({ accounts: bulk(bankAccountSchema) }),
  streams: FILE_STREAMS,
  response: changeCountsSchema,
} satisfies Route;

export const removeBankAccount = {
  method: 'DELETE',
  path: '/v1/bank-accounts/:customerId',
  owner: 'settlement',
  roles: ['billing'],
  summary: "Remove a customer's bank account",
  params: z.object({ customerId: retailerIdSchema }),
  response: z.object({ wasRegistered: z.boolean() }),
} satisfies Route;

const remitterSchema = z.strictObject({
  clientCode: digits(1, 10).describe('The bank gives it.'),
  name: kana.min(1),
  ...account,
  accountType: z.enum(['ordinary', 'current', 'other']),
  lineEnds: z.enum(['crlf', 'none']).default('crlf').describe('Between records. Banks differ.'),
});
export type RemitterInput = z.infer<typeof remitterSchema>;

export const setRemitter = {
  method: 'PUT',
  path: '/v1/remitter',
  owner: 'settlement',
  roles: [],
  summary: "Set the retailer's account, from which transfers are made",
  body: remitterSchema,
  response: remitterSchema,
} satisfies Route;

const batchParams = z.object({ batchId: retailerIdSchema });

const batchInputSchema = z.strictObject({
  id: retailerIdSchema,
  transferOn: dateSchema.describe('A day on which banks are open.'),
  programId: programIdSchema.nullable().default(null).describe('All programs if left out.'),
});

const tally = z.object({ payees: z.int(), total: decimalSchema });

const batchSchema = z.object({
  ...batchInputSchema.shape,
  status: z.enum(['made', 'approved', 'exported', 'answered', 'cancelled']),
  ...tally.shape,
  paid: tally,
  returned: tally,
  held: tally.describe('Not in the file: they have no account, or money sent to it came back.'),
  history: z.array(historyEntrySchema),
});
export type PayoutBatch = z.infer<typeof batchSchema>;

const onBatch = { method: 'POST', owner: 'settlement', roles: ['operator'], params: batchParams } as const;

export const makePayoutBatch = {
  method: 'POST',
  path: '/v1/payout-batches',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Make a batch of all that is to be paid by bank transfer, one transfer for each customer',
  body: batchInputSchema,
  status: 201,
  response: batchSchema,
} satisfies Route;

export const listPayoutBatches = {
  method: 'GET',
  path: '/v1/payout-batches',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: 'List the batches, oldest first',
  query: pageQuery(numberCursorSchema).extend({ newestFirst: newestFirstSchema }),
  response: pageSchema(batchSchema),
} satisfies Route;

export const getPayoutBatch = {
  method: 'GET',
  path: '/v1/payout-batches/:batchId',
  owner: 'settlement',
  roles: listPayoutBatches.roles,
  summary: 'Read a batch',
  params: batchParams,
  response: batchSchema,
} satisfies Route;

const transferSchema = z.object({
  customerId: retailerIdSchema,
  total: decimalSchema,
  status: z.enum(['pending', 'paid', 'returned', 'no-account', 'account-failed']),
  account: z.string().nullable().describe('Bank, branch, the last digits and the holder, as in the file.'),
  reason: z.string().nullable(),
  creditIds: z.array(z.uuid()),
});
export type Transfer = z.infer<typeof transferSchema>;

export const listTransfers = {
  ...onBatch,
  method: 'GET',
  path: '/v1/payout-batches/:batchId/transfers',
  summary: "List a batch's payees, those that are held included",
  query: pageQuery(retailerIdSchema),
  response: pageSchema(transferSchema),
} satisfies Route;

export const approvePayoutBatch = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/approve',
  summary: 'Approve a batch that someone else has made',
  response: batchSchema,
} satisfies Route;

export const cancelPayoutBatch = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/cancel',
  summary: 'Cancel a batch that has not been exported',
  body: z.strictObject({ reason: reasonSchema }),
  response: batchSchema,
} satisfies Route;

export const exportPayoutBatch = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/export',
  summary: 'Get an approved batch as a 全銀 file',
  description: 'From the first export on, its credits count as sent to the bank. Each later one gives the same bytes.',
  answersWith: 'application/octet-stream',
  response: z.string(),
} satisfies Route;

export const recordPayoutResults = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/results',
  summary: "Record the bank's answer",
  description: 'A transfer that was marked paid can still be marked returned.',
  body: z.strictObject({
    returned: z
      .array(
        z.strictObject({
          customerId: retailerIdSchema,
          reason: reasonSchema,
          isAccountAtFault: z.boolean().default(true).describe('The payee is then held until the account is changed.'),
        }),
      )
      .max(MOST_ITEMS_PER_REQUEST)
      .default([]),
    areOthersPaid: z.boolean(),
  }),
  response: batchSchema,
} satisfies Route;

import { z } from 'zod';
import { programIdSchema } from '#domain';
import { zodMessage } from '#i18n';
import { dateSchema, decimalSchema, reasonSchema, retailerIdSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import {
  bulk,
  changeCountsSchema,
  dryRunQuery,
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

const JAPAN_POST_BANK = '9900';
const passbookNumbers = z.object({ branchCode: digits(5, 5), accountNumber: digits(1, 8) });
const transferNumbers = z.object({ branchCode: account.branchCode, accountNumber: account.accountNumber });
const digitsAsText = z.string({ error: zodMessage(phrase('expected-digits-string')) }).max(100);

export const bankAccountSchema = z
  .strictObject({
    customerId: retailerIdSchema,
    ...account,
    branchCode: digitsAsText.describe('Three digits or, for ゆうちょ (bank 9900), the five of the 記号.'),
    accountNumber: digitsAsText.describe('Up to seven digits or, with a 記号, the 番号 of up to eight.'),
    accountType: z.enum(['ordinary', 'current', 'savings', 'other']),
    holderName: kana.min(1),
  })
  .superRefine((given, context) => {
    const isOfPassbook = given.bankCode === JAPAN_POST_BANK && given.branchCode.length > 3;
    const { error } = (isOfPassbook ? passbookNumbers : transferNumbers).safeParse(given);
    for (const { path, message } of error?.issues ?? []) context.addIssue({ code: 'custom', path, message });
  });
export type BankAccountInput = z.infer<typeof bankAccountSchema>;

export const registerBankAccounts = {
  method: 'POST',
  path: '/v1/bank-accounts',
  owner: 'settlement',
  roles: ['billing'],
  summary: "Register or replace customers' bank accounts",
  description: 'JSON, or a file: CSV, TSV, .xlsx or JSON Lines. All are taken, or none.',
  query: dryRunQuery,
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
  body: remitterSchema.extend({ expected: expectedSchema({ remitter: remitterSchema.nullable() }) }),
  response: remitterSchema,
} satisfies Route;

export const getRemitter = {
  method: 'GET',
  path: setRemitter.path,
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: "Read the retailer's account",
  response: z.object({ remitter: remitterSchema.nullable() }),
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
  status: z.enum(['made', 'approved', 'exported', 'answered', 'cancelled', 'refused']),
  ...tally.shape,
  pending: tally.describe('Of the payees, those with no result.'),
  paid: tally,
  returned: tally,
  held: tally.describe('Not in the file: they have no account, money sent to it came back, or banks refuse its name.'),
  history: z.array(historyEntrySchema),
});
export type PayoutBatch = z.infer<typeof batchSchema>;

const expectedContentsSchema = z
  .strictObject({ payees: z.int(), total: decimalSchema, heldTotal: decimalSchema })
  .partial();
export type ExpectedContents = z.infer<typeof expectedContentsSchema>;

const expectedBatchSchema = expectedContentsSchema
  .extend({ status: batchSchema.shape.status, pendingTotal: decimalSchema, paidTotal: decimalSchema })
  .partial();
export type ExpectedBatch = z.infer<typeof expectedBatchSchema>;

const confirmed = { expected: expectedBatchSchema.optional().describe('What was shown. Refused if it has changed.') };
/** Not strict, because release 0.1 passed over any body of these steps. */
const confirmedOnly = z.object(confirmed).optional();
const confirmedWithReason = z.strictObject({ reason: reasonSchema, ...confirmed });

const batchPreviewSchema = batchSchema
  .pick({ payees: true, total: true, held: true })
  .extend({ freeId: retailerIdSchema.describe("Today's date, numbered if a batch has that id.") });
export type BatchPreview = z.infer<typeof batchPreviewSchema>;

export const previewPayoutBatch = {
  method: 'GET',
  path: '/v1/payout-preview',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Add up what a batch would hold if it were made now',
  query: z.strictObject({ programId: programIdSchema.optional() }),
  response: batchPreviewSchema,
} satisfies Route;

const onBatch = { method: 'POST', owner: 'settlement', roles: ['operator'], params: batchParams } as const;

export const makePayoutBatch = {
  method: 'POST',
  path: '/v1/payout-batches',
  owner: 'settlement',
  roles: ['operator'],
  takesTwoPeople: true,
  summary: 'Make a batch of all that is to be paid by bank transfer, one transfer for each customer',
  body: batchInputSchema.extend({
    expected: expectedContentsSchema.optional().describe('What the preview showed. With it, the id must be new.'),
  }),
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
  status: z.enum(['pending', 'paid', 'returned', 'refused', 'no-account', 'account-failed', 'name-unfit']),
  account: z.string().nullable().describe('Bank, branch, the last digits and the holder, as in the file.'),
  reason: z.string().nullable(),
  isAccountAtFault: z.boolean().describe('Its return was blamed on the account.'),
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
  takesTwoPeople: true,
  summary: 'Approve a batch that someone else has made',
  body: confirmedOnly,
  response: batchSchema,
} satisfies Route;

export const cancelPayoutBatch = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/cancel',
  summary: 'Cancel a batch that has not been exported',
  body: confirmedWithReason,
  response: batchSchema,
} satisfies Route;

export const exportPayoutBatch = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/export',
  summary: 'Get an approved batch as a 全銀 file',
  description: 'From the first export on, its credits count as sent to the bank. Each later one gives the same bytes.',
  body: confirmedOnly,
  answersWith: 'application/octet-stream',
  response: z.string(),
} satisfies Route;

export const recordPayoutResults = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/results',
  summary: "Record the bank's answer",
  description:
    'A transfer that was marked paid can still be marked returned. With `expected`, none is marked paid before its day.',
  body: z.strictObject({
    returned: z
      .array(
        z.strictObject({
          customerId: retailerIdSchema,
          reason: reasonSchema,
          isAccountAtFault: z.boolean().default(true).describe('The payee is then held until the account is changed.'),
          expected: z.strictObject({ status: transferSchema.shape.status }).optional(),
        }),
      )
      .max(MOST_ITEMS_PER_REQUEST)
      .default([]),
    areOthersPaid: z.boolean(),
    ...confirmed,
  }),
  response: batchSchema,
} satisfies Route;

export const undoPayoutReturn = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/transfers/:customerId/undo-return',
  summary: 'Take back a return that was recorded by mistake',
  description:
    'The transfer is pending again, and its account no longer blamed. Refused once its credits have moved on.',
  params: batchParams.extend({ customerId: retailerIdSchema }),
  body: confirmedWithReason,
  response: batchSchema,
} satisfies Route;

export const recordPayoutRefusal = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/refusal',
  summary: 'Record that the bank refused the whole file',
  description: 'Its credits can enter another batch, no account is blamed, and the file is no longer given out.',
  body: confirmedWithReason,
  response: batchSchema,
} satisfies Route;

export const undoPayoutRefusal = {
  ...onBatch,
  path: '/v1/payout-batches/:batchId/undo-refusal',
  summary: 'Take back a refusal that was recorded by mistake',
  description: 'Its transfers are pending again. Refused once any of their credits has moved on.',
  body: confirmedWithReason,
  response: batchSchema,
} satisfies Route;

import { z } from 'zod';
import { programIdSchema } from '#domain';
import { zodMessage } from '#i18n';
import { decimalSchema, notNegativeSchema, reasonSchema, retailerIdSchema, sumSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import { bulk, FILE_STREAMS, numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';

export const MOST_LISTED_CREDITS = 200_000;

export const listedCreditSchema = z.strictObject({
  contractId: retailerIdSchema,
  action: z
    .string()
    .trim()
    .min(1)
    .max(100)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, zodMessage(phrase('action-has-line-break')))
    .describe('What the member did. They read it, and a grant of points carries it.'),
  amount: notNegativeSchema.describe("In the reward's unit, without tax."),
});
export type ListedCredit = z.infer<typeof listedCreditSchema>;

const creditListSchema = z.object({
  id: retailerIdSchema,
  programId: programIdSchema,
  rows: z.int(),
  total: decimalSchema,
  status: z.enum(['proposed', 'approved', 'rejected']),
  history: z.array(historyEntrySchema),
});
export type CreditList = z.infer<typeof creditListSchema>;

const LIST = '/v1/programs/:programId/credit-lists/:listId';
const listParams = programParams.extend({ listId: retailerIdSchema });

export const loadCreditList = {
  method: 'PUT',
  path: LIST,
  owner: 'settlement',
  roles: ['operator'],
  takesTwoPeople: true,
  summary: 'Propose credits for what members did outside the platform, against a control total',
  description: `JSON, or a file: CSV, TSV, .xlsx or JSON Lines, of up to ${MOST_LISTED_CREDITS} rows. All are taken, or none. The same list again adds nothing.`,
  params: listParams,
  query: z.strictObject({
    controlRows: z.coerce.number<number>().int().min(1).describe('How many rows its source counted.'),
    controlTotal: sumSchema.describe('Its sum of all amounts.'),
  }),
  body: z.strictObject({ rows: bulk(listedCreditSchema) }),
  streams: FILE_STREAMS,
  response: creditListSchema,
} satisfies Route;

export const listCreditLists = {
  method: 'GET',
  path: '/v1/programs/:programId/credit-lists',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: 'List the lists of credits, oldest first',
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({ status: creditListSchema.shape.status.optional() }),
  response: pageSchema(creditListSchema),
} satisfies Route;

export const listListedCredits = {
  method: 'GET',
  path: `${LIST}/rows`,
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: "Read a list's credits, in the order of its file",
  params: listParams,
  query: pageQuery(numberCursorSchema),
  response: pageSchema(z.object(listedCreditSchema.shape)),
} satisfies Route;

export const decideCreditList = {
  method: 'POST',
  path: `${LIST}/decision`,
  owner: 'settlement',
  roles: ['operator'],
  takesTwoPeople: true,
  summary: 'Approve a list of credits, which posts them all, or reject it',
  description: 'Its maker can reject it, but not approve it. With `expected`, one that is already decided is refused.',
  params: listParams,
  body: z.strictObject({
    status: z.enum(['approved', 'rejected']),
    reason: reasonSchema.nullable().default(null),
    expected: expectedSchema({ status: z.literal('proposed') }),
  }),
  response: creditListSchema,
} satisfies Route;

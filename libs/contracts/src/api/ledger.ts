import { z } from 'zod';
import {
  CREDIT_KINDS,
  ENTRY_CAUSES,
  ENTRY_KINDS,
  monthSchema,
  programIdSchema,
  rewardUnitSchema,
  WAYS_OF_PAYING,
} from '#domain';
import { phraseSchema } from '#i18n';
import {
  creditPeriodSchema,
  decimalSchema,
  instantSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
} from '../fields';
import { envelopeSchema } from '../messages/envelope';
import { contractParams } from './contracts';
import { earningSchema, fatesSchema, purposeSchema } from './earnings';
import { amounts } from './report';
import { numberCursorSchema, pageQuery, type Route } from './route';
import { causesSchema } from './statements';

export const creditSchema = z.object({
  creditId: z.uuid().describe("Also the message's id. It derives from program, contract, period and revision."),
  programId: programIdSchema,
  contractId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  kind: z.enum(CREDIT_KINDS),
  period: creditPeriodSchema.describe(
    "A reward's month or day. Otherwise a statement's period, a bill's month or a bonus's id.",
  ),
  revision: revisionSchema.describe('From 2 on, the figures are a difference, which may be negative. Credits add up.'),
  ...amounts,
  unit: rewardUnitSchema,
  causes: causesSchema,
  imported: z.boolean().describe('History that another system has paid for.'),
});
export type Credit = z.infer<typeof creditSchema>;

export const pointGrantSchema = z.object({
  grantId: z.uuid().describe("Also the message's id. Add the points once for each."),
  creditId: z.uuid(),
  programId: programIdSchema,
  contractId: retailerIdSchema,
  customerId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  period: creditPeriodSchema,
  points: decimalSchema.describe('Always above zero.'),
  cause: purposeSchema
    .optional()
    .describe("What they are for. A bonus goes by its rule's name. Release 0.1 sent none."),
  action: z.string().optional().describe('What the member did, where the cause is `action`.'),
});

const FEED = 'The same messages as on the Kafka topic. Store `next`, and ask again from it at any later time.';

export interface Feed<Data> {
  items: (z.infer<typeof envelopeSchema> & { data: Data })[];
  next: string;
  hasMore: boolean;
}

function feedSchema<Data>(data: z.ZodType<Data>): z.ZodType<Feed<Data>> {
  return z.object({ items: z.array(envelopeSchema.extend({ data })), next: z.string(), hasMore: z.boolean() });
}

export const listSettlementEvents = {
  method: 'GET',
  path: '/v1/settlement-events',
  owner: 'settlement',
  roles: ['billing', 'operator', 'auditor'],
  summary: 'Read the settlement events, oldest first',
  description: `They are for information: only the lines that answer a bill change it. ${FEED}`,
  query: pageQuery(numberCursorSchema),
  response: feedSchema(creditSchema),
} satisfies Route;

export const listPointGrants = {
  method: 'GET',
  path: '/v1/point-grants',
  owner: 'settlement',
  roles: ['billing', 'operator', 'auditor'],
  summary: "Read the points to add to customers' accounts, oldest first",
  description: FEED,
  query: pageQuery(numberCursorSchema),
  response: feedSchema(pointGrantSchema),
} satisfies Route;

/** earned = discounted + paidOut + granted + lapsed + outstanding − receivable, tax included. */
export const totalsSchema = z.object({
  earned: decimalSchema,
  discounted: decimalSchema,
  paidOut: decimalSchema.describe('Less what customers have paid back.'),
  granted: decimalSchema,
  lapsed: decimalSchema.describe('Less the receivables that were written off.'),
  outstanding: decimalSchema,
  receivable: decimalSchema,
});
export type LedgerTotals = z.infer<typeof totalsSchema>;

const entrySchema = z.object({
  kind: z.enum(ENTRY_KINDS),
  cause: z.enum(ENTRY_CAUSES),
  total: decimalSchema.describe('Tax included. One with the opposite sign reverses it.'),
  tax: decimalSchema,
  reference: z.string().nullable().describe('The id of the bill, the payout batch or the adjustment.'),
  billRevision: revisionSchema.nullable(),
  postedAt: instantSchema,
});

const ledgerCreditSchema = creditSchema.extend({
  reason: z.string().nullable(),
  reasonPhrase: phraseSchema.optional().describe("Where the reason is the platform's own."),
  postedAt: instantSchema,
  open: decimalSchema.describe('Tax included. Below zero it is a receivable.'),
  way: z.enum(WAYS_OF_PAYING),
  firstBillMonth: monthSchema.nullable(),
  isHeld: z.boolean().describe('By an open objection.'),
  isAtBank: z.boolean(),
  entries: z.array(entrySchema),
  purpose: purposeSchema,
  fates: fatesSchema,
});
export type LedgerCredit = z.infer<typeof ledgerCreditSchema>;

export const getLedger = {
  method: 'GET',
  path: '/v1/contracts/:contractId/ledger',
  owner: 'settlement',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: "Read a contract's credits, and what became of each",
  params: contractParams,
  response: z.object({
    totals: z.record(programIdSchema, totalsSchema),
    credits: z.array(ledgerCreditSchema),
    earnings: z.array(earningSchema).describe('The same credits, by what is earned and paid as one.'),
  }),
} satisfies Route;

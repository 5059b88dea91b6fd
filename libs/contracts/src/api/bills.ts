import { z } from 'zod';
import { CREDIT_KINDS, faultInDatesOf, monthSchema, programIdSchema, WITHHOLDINGS } from '#domain';
import { zodMessage } from '#i18n';
import {
  creditPeriodSchema,
  dateSchema,
  decimalSchema,
  instantSchema,
  reasonSchema,
  retailerIdSchema,
  revisionSchema,
  notNegativeSchema,
  sumSchema,
  supplyPointSchema,
} from '../fields';
import { bulk, FILE_STREAMS, numberCursorSchema, pageQuery, pageSchema, type Route } from './route';

const billRevision = revisionSchema.max(1_000_000_000).describe('Rises with each reissue.');

export const billInputSchema = z
  .strictObject({
    id: retailerIdSchema,
    revision: billRevision,
    contractId: retailerIdSchema,
    month: monthSchema.describe('The month that billing calls it by.'),
    usageFrom: dateSchema,
    usageThrough: dateSchema.describe('The last day of use: the day before the meter was read.'),
    basicCharge: notNegativeSchema.describe('Prorated, if the bill is. All charges are yen, tax included.'),
    energyCharge: sumSchema,
    minimumCharge: notNegativeSchema
      .default('0')
      .describe('It replaces the basic and energy charges where it is higher.'),
    levy: notNegativeSchema.describe('The renewable energy levy.'),
    otherCharges: sumSchema.default('0'),
    isProrated: z.boolean().default(false),
    isFinal: z.boolean().default(false).describe('The last bill of the contract.'),
    runId: retailerIdSchema.nullable().default(null).describe('The bill run that it counts in.'),
    expectedDiscount: sumSchema.optional().describe("A quote's discount. The commit is refused if it now differs."),
  })
  .superRefine((bill, context) => {
    const fault = context.issues.length === 0 ? faultInDatesOf(bill) : undefined;
    if (fault === undefined) return;
    context.addIssue({ code: 'custom', path: [fault.field], message: zodMessage(fault.reason) });
  });
export type BillInput = z.infer<typeof billInputSchema>;

const voidInputSchema = z.strictObject({
  id: retailerIdSchema,
  revision: billRevision.describe('This one and all before it. A higher one issues the bill again.'),
  reason: reasonSchema,
});
export type VoidInput = z.infer<typeof voidInputSchema>;

const source = { programId: programIdSchema, kind: z.enum(CREDIT_KINDS), period: creditPeriodSchema };

export const billAnswerSchema = z.object({
  id: retailerIdSchema,
  revision: revisionSchema,
  contractId: retailerIdSchema
    .nullable()
    .describe('Null for a bill that was voided before it came, or is of an unknown contract.'),
  unknownContractId: retailerIdSchema.optional().describe('As the bill gave it, where that is why it has no discount.'),
  status: z.enum(['quoted', 'committed', 'superseded', 'void']).describe('Only a committed answer may go on a bill.'),
  discount: decimalSchema.describe("Whole yen to take off the bill, tax included: the lines' sum."),
  lines: z.array(
    z.object({
      ...source,
      discount: decimalSchema,
      tax: decimalSchema.describe('The part of the discount that the program added as tax.'),
      creditIds: z.array(z.uuid()),
    }),
  ),
  notDiscounted: z
    .array(z.object({ ...source, total: decimalSchema, outcome: z.enum(WITHHOLDINGS) }))
    .describe('What was due on this bill and is not on it. For information.'),
});
export type BillAnswer = z.infer<typeof billAnswerSchema>;

export const MOST_BILLS_PER_FILE = 20_000;

export const unknownContractsSchema = z
  .enum(['refuse', 'no-discount'])
  .default('refuse')
  .describe('What a bill of a contract that is not on record does: refuse them all, or get no discount.');
export type UnknownContracts = z.infer<typeof unknownContractsSchema>;

export const billListSchema = z.strictObject({ bills: bulk(billInputSchema) });
export const voidListSchema = z.strictObject({ bills: bulk(voidInputSchema) });

const ofBills = {
  method: 'POST',
  owner: 'settlement',
  roles: ['billing'],
  response: z.object({ bills: z.array(billAnswerSchema).describe('In the order of the request.') }),
} as const;

export const quoteBills = {
  ...ofBills,
  path: '/v1/bills/quote',
  changesNothing: true,
  summary: 'Get the discount lines that bills would have, and post nothing',
  description: `JSON, or a file of up to ${MOST_BILLS_PER_FILE} bills.`,
  query: z.strictObject({ unknownContracts: unknownContractsSchema }),
  body: billListSchema,
  streams: FILE_STREAMS,
} satisfies Route;

export const commitBills = {
  ...ofBills,
  path: '/v1/bills/commit',
  summary: 'Commit bills, and get their discount lines',
  description:
    'All are taken, or none. The same revision again gets the same answer. ' +
    'A higher one reverses the discounts and applies them anew.',
  query: quoteBills.query.extend({
    expectedDiscount: sumSchema.optional().describe("The sum of a quote's discounts. If it differs, nothing is done."),
  }),
  body: billListSchema,
  streams: FILE_STREAMS,
} satisfies Route;

export const voidBills = {
  ...ofBills,
  path: '/v1/bills/void',
  summary: 'Void bills, which frees their credits for the next',
  body: voidListSchema,
} satisfies Route;

export const getBill = {
  method: 'GET',
  path: '/v1/bills/:billId',
  owner: 'settlement',
  roles: ['billing', 'operator', 'support', 'auditor'],
  summary: "Read the answer to a bill's newest revision",
  params: z.object({ billId: retailerIdSchema }),
  response: billAnswerSchema,
} satisfies Route;

export const listContractBills = {
  method: 'GET',
  path: '/v1/contracts/:contractId/bills',
  owner: 'settlement',
  roles: getBill.roles,
  summary: "List a contract's last 120 bills, newest first",
  params: z.object({ contractId: retailerIdSchema }),
  response: z.object({
    items: z.array(billAnswerSchema.extend({ month: monthSchema, usageFrom: dateSchema, usageThrough: dateSchema })),
  }),
} satisfies Route;

const runInputSchema = z.strictObject({
  id: retailerIdSchema.describe("Its bills' `runId`."),
  month: monthSchema,
  meteringDays: z
    .array(z.int().min(1).max(31))
    .min(1)
    .max(31)
    .nullable()
    .default(null)
    .describe('For a run that bills only the contracts that are read on these days.'),
});

const runSchema = z.object({
  ...runInputSchema.shape,
  endedAt: instantSchema,
  bills: z.int(),
  discountedBills: z.int(),
  discount: decimalSchema,
  programs: z.array(z.object({ programId: programIdSchema, discount: decimalSchema, tax: decimalSchema })),
  unbilled: z.object({ credits: z.int(), total: decimalSchema }).describe('Due credits that met no bill of the month.'),
});
export type BillRun = z.infer<typeof runSchema>;

export const endBillRun = {
  method: 'POST',
  path: '/v1/bill-runs',
  owner: 'settlement',
  roles: ['billing'],
  summary: 'End a bill run, and get its totals',
  description: 'Bills that are on the Kafka topic by now count. Asking again gives the same answer.',
  body: runInputSchema,
  response: runSchema,
} satisfies Route;

export const listUnbilledCredits = {
  method: 'GET',
  path: '/v1/bill-runs/:runId/unbilled',
  owner: 'settlement',
  roles: ['billing', 'operator', 'auditor'],
  summary: 'List the due credits that had met no bill when a run ended',
  params: z.object({ runId: retailerIdSchema }),
  query: pageQuery(numberCursorSchema),
  response: pageSchema(
    z.object({
      creditId: z.uuid(),
      ...source,
      contractId: retailerIdSchema,
      supplyPoint: supplyPointSchema,
      firstBillMonth: monthSchema,
      open: decimalSchema,
    }),
  ),
} satisfies Route;

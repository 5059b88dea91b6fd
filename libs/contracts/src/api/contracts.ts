import { z } from 'zod';
import { customerKindSchema, factsSchema, languageSchema } from '#domain';
import {
  dateSchema,
  emailSchema,
  endsOnSchema,
  reasonSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
} from '../fields';
import { bulk, changeCountsSchema, dryRunQuery, FILE_STREAMS, pageQuery, pageSchema, type Route } from './route';

const text = (most: number): z.ZodDefault<z.ZodNullable<z.ZodString>> =>
  z.string().min(1).max(most).nullable().default(null);
const optionalDate = dateSchema.nullable().default(null);

export const customerInputSchema = z.strictObject({
  id: retailerIdSchema,
  name: z.string().min(1).max(200),
  kind: customerKindSchema,
  email: emailSchema.nullable().default(null).describe('Notices go here, unless a member has given other addresses.'),
  language: languageSchema.default('ja'),
  phone: text(30),
  address: text(300),
  hasBreachedTerms: z.boolean().default(false),
});
export type CustomerInput = z.infer<typeof customerInputSchema>;

/** All that an import knows of a contract. */
export const contractCoreSchema = z.strictObject({
  id: retailerIdSchema,
  customerId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  startsOn: dateSchema.describe('The first day of supply. Earlier days are in no baseline of this contract.'),
  endsOn: endsOnSchema.default(null),
  isExporting: z.boolean().default(false).describe('The site feeds power into the grid.'),
});
export type ContractCore = z.infer<typeof contractCoreSchema>;

const pastSchema = z.strictObject({
  appliedOn: optionalDate.describe('When the customer applied for this supply.'),
  earlierAppliedOn: optionalDate.describe('When they had applied for the same site before.'),
  earlierParticipationOn: optionalDate.describe("When the site first took part in the retailer's earlier program."),
});

export const contractInputSchema = contractCoreSchema.extend({ ...pastSchema.shape, ...factsSchema.partial().shape });
export type ContractInput = z.infer<typeof contractInputSchema>;

const change = {
  contractId: retailerIdSchema,
  effectiveOn: dateSchema.describe('The first day of the new state; for a cancellation, the first day without supply.'),
  isRetracted: z.boolean().default(false).describe('Takes back the change of this kind and day.'),
};

export const contractChangeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('facts'), ...change, ...factsSchema.omit({ billingNumber: true }).partial().shape }),
  z.strictObject({ kind: z.literal('cancellation'), ...change, isForCause: z.boolean().default(false) }),
  z.strictObject({ kind: z.literal('succession'), ...change, customerId: retailerIdSchema.describe('The successor.') }),
  z.strictObject({
    kind: z.literal('merged-billing'),
    ...change,
    billingNumber: z.string().min(1).max(100).describe('The one that the contract is billed under from then on.'),
    hasConsent: z.boolean().default(false).describe('The customer agrees that all contracts under it take part.'),
  }),
]);
export type ContractChangeInput = z.infer<typeof contractChangeSchema>;

const IN_BULK = 'JSON, or a file: CSV, TSV, .xlsx or JSON Lines. All are taken, or none.';

export const registerCustomers = {
  method: 'POST',
  path: '/v1/customers',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Register or replace customers',
  description: IN_BULK,
  body: z.strictObject({ customers: bulk(customerInputSchema) }),
  query: dryRunQuery,
  streams: FILE_STREAMS,
  response: changeCountsSchema,
} satisfies Route;

export const getCustomer = {
  method: 'GET',
  path: '/v1/customers/:customerId',
  owner: 'enrollment',
  roles: ['operator', 'support'],
  summary: 'Read a customer',
  params: z.object({ customerId: retailerIdSchema }),
  response: z.object({
    ...customerInputSchema.shape,
    contractIds: z.array(retailerIdSchema),
    revision: revisionSchema,
  }),
} satisfies Route;

export const findCustomerNames = {
  method: 'POST',
  path: '/v1/customer-names',
  owner: 'enrollment',
  roles: ['operator', 'support'],
  summary: 'Read the names of many customers',
  description:
    'Lists that an auditor may read give only ids. A customer who is not on record, or is erased, is left out.',
  changesNothing: true,
  body: z.strictObject({ customerIds: bulk(retailerIdSchema) }),
  response: z.object({ items: z.array(z.object(customerInputSchema.pick({ id: true, name: true }).shape)) }),
} satisfies Route;

export const eraseCustomer = {
  method: 'POST',
  path: '/v1/customers/:customerId/erasure',
  owner: 'enrollment',
  roles: [],
  summary: "Erase a former customer's personal details, for good",
  description:
    'Name, addresses, logins, notices, objections and bank account go. Ids, readings, results and the ledger stay.',
  params: getCustomer.params,
  body: z.strictObject({ reason: reasonSchema }),
  response: z.object({ contractIds: z.array(retailerIdSchema).describe('Those that they have held.') }),
} satisfies Route;

export const registerContracts = {
  method: 'POST',
  path: '/v1/contracts',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Register supply contracts as they began, or correct that',
  description: `${IN_BULK} A contract's dated changes stay. A site has one contract at a time.`,
  body: z.strictObject({ contracts: bulk(contractInputSchema) }),
  query: dryRunQuery,
  streams: FILE_STREAMS,
  response: changeCountsSchema,
} satisfies Route;

export const changeContracts = {
  method: 'POST',
  path: '/v1/contract-changes',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Report dated changes: of plan or other facts, cancellations, successions and merged billing',
  description: `${IN_BULK} A change counts from its date, however late it comes.`,
  body: z.strictObject({ changes: bulk(contractChangeSchema) }),
  query: dryRunQuery,
  streams: FILE_STREAMS,
  response: changeCountsSchema,
} satisfies Route;

export const contractParams = z.object({ contractId: retailerIdSchema });

export const getContract = {
  method: 'GET',
  path: '/v1/contracts/:contractId',
  owner: 'enrollment',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: 'Read a supply contract',
  params: contractParams,
  response: z.object({
    ...contractCoreSchema.shape,
    ...pastSchema.shape,
    ...factsSchema.shape,
    startsOn: dateSchema.nullable().describe('Null for the stand-in that an import makes.'),
    changes: z.array(z.looseObject({ kind: z.string(), effectiveOn: dateSchema })),
    today: factsSchema.extend({ customerId: retailerIdSchema, endsOn: endsOnSchema }).describe('With its changes.'),
    revision: revisionSchema,
  }),
} satisfies Route;

export const findContracts = {
  method: 'GET',
  path: '/v1/contracts',
  owner: 'enrollment',
  roles: ['operator', 'support'],
  summary: 'Find contracts by supply point, customer number or name',
  query: pageQuery(retailerIdSchema).extend({
    search: z
      .string()
      .trim()
      .max(200)
      .default('')
      .describe(
        'The start of a supply point, or of the id of a contract, a customer or a billing number; or any part of a name. ' +
          'Width is ignored, and in a name also case, spaces, the kind of kana, variant kanji and abbreviations such as ㈱. Empty finds all.',
      ),
  }),
  response: pageSchema(
    z.object({
      id: retailerIdSchema,
      supplyPoint: supplyPointSchema,
      customerId: retailerIdSchema.describe("Today's holder."),
      name: z.string().nullable().describe('Null where the customer is not on record.'),
      startsOn: dateSchema.nullable(),
      endsOn: endsOnSchema,
    }),
  ),
} satisfies Route;

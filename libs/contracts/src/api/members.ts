import { z } from 'zod';
import { programIdSchema } from '#domain';
import { dateSchema, retailerIdSchema, revisionSchema, supplyPointSchema } from '../fields';
import { bulk, changeCountsSchema, pageQuery, pageSchema, programParams, type Route } from './route';

const endsOn = dateSchema.nullable().describe('The first day without it. Null while no end is known.');

export const contractInputSchema = z.strictObject({
  id: retailerIdSchema,
  customerId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  startsOn: dateSchema.describe('The first day of supply. Earlier days are in no baseline of this contract.'),
  endsOn: endsOn.default(null),
  isExporting: z.boolean().default(false).describe('The site feeds power into the grid.'),
});
export type ContractInput = z.infer<typeof contractInputSchema>;

export const contractSchema = z.object({
  ...contractInputSchema.shape,
  startsOn: dateSchema
    .nullable()
    .describe('Null for the stand-in that an import makes where it is told of no contract.'),
  revision: revisionSchema,
});
export type Contract = z.infer<typeof contractSchema>;

export const languageSchema = z.enum(['ja', 'en']);
export type Language = z.infer<typeof languageSchema>;

export const memberInputSchema = z.strictObject({
  contractId: retailerIdSchema,
  startsOn: dateSchema,
  endsOn: endsOn.default(null),
  emails: z.array(z.email('expected an e-mail address').max(254)).max(3).default([]),
  language: languageSchema.default('ja'),
});
export type MemberInput = z.infer<typeof memberInputSchema>;

export const membershipSchema = z.object({
  programId: programIdSchema,
  ...memberInputSchema.shape,
  supplyPoint: supplyPointSchema,
  revision: revisionSchema,
});
export type Membership = z.infer<typeof membershipSchema>;

export const registerContracts = {
  method: 'POST',
  path: '/v1/contracts',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Register or change supply contracts',
  description: 'All are taken, or none. A contract replaces the one with its id. A site has one contract at a time.',
  body: z.strictObject({ contracts: bulk(contractInputSchema) }),
  response: changeCountsSchema,
} satisfies Route;

export const getContract = {
  method: 'GET',
  path: '/v1/contracts/:contractId',
  owner: 'enrollment',
  roles: ['operator', 'billing'],
  summary: 'Read a supply contract',
  params: z.object({ contractId: retailerIdSchema }),
  response: contractSchema,
} satisfies Route;

export const registerMembers = {
  method: 'POST',
  path: '/v1/programs/:programId/members',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Make contracts members of a program, or change their memberships',
  description: "All are taken, or none. A membership replaces the contract's earlier one in this program.",
  params: programParams,
  body: z.strictObject({ members: bulk(memberInputSchema) }),
  response: changeCountsSchema,
} satisfies Route;

export const listMembers = {
  method: 'GET',
  path: '/v1/programs/:programId/members',
  owner: 'enrollment',
  roles: ['operator'],
  summary: "List a program's members",
  params: programParams,
  query: pageQuery(retailerIdSchema),
  response: pageSchema(membershipSchema),
} satisfies Route;

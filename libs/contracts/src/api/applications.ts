import { z } from 'zod';
import { brokenRuleSchema, languageSchema, programIdSchema } from '#domain';
import { dateSchema, emailsSchema, reasonSchema, retailerIdSchema, ruleNamesSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { flagSchema, numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';

const applicationInputSchema = z.strictObject({
  id: retailerIdSchema.describe('Unique within the program.'),
  contractId: retailerIdSchema,
  acceptsTerms: z.boolean(),
  applicantId: retailerIdSchema.nullable().default(null).describe("The applicant's portal login."),
  emails: emailsSchema.default([]).describe("With none, notices go to the customer's own address."),
  language: languageSchema.nullable().default(null),
  appliedOn: dateSchema.optional().describe('Today if left out.'),
  needsReview: z.boolean().default(false).describe('Leave the decision to an operator.'),
});
export type ApplicationInput = z.infer<typeof applicationInputSchema>;

const statusSchema = z.enum(['pending', 'accepted', 'refused']);

const applicationSchema = z.object({
  programId: programIdSchema,
  id: retailerIdSchema,
  contractId: retailerIdSchema,
  appliedOn: dateSchema,
  status: statusSchema,
  startsOn: dateSchema.nullable().describe('The first day of participation, once it is accepted.'),
  brokenRules: z.array(brokenRuleSchema).describe('Every reason to refuse it. For staff: a program may not tell them.'),
  history: z.array(historyEntrySchema),
});
export type ApplicationView = z.infer<typeof applicationSchema>;

const applicationParams = programParams.extend({ applicationId: retailerIdSchema });

export const apply = {
  method: 'POST',
  path: '/v1/programs/:programId/applications',
  owner: 'enrollment',
  roles: ['operator', 'portal'],
  summary: 'Apply for a contract to join',
  description: 'It is accepted or refused at once, and the applicant is told. The same again changes nothing.',
  params: programParams,
  query: z.strictObject({ dryRun: flagSchema.describe('Show the decision, and change nothing.') }),
  body: applicationInputSchema,
  status: 201,
  response: applicationSchema,
} satisfies Route;

export const listApplications = {
  method: 'GET',
  path: '/v1/programs/:programId/applications',
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: 'List applications, oldest first',
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({
    status: statusSchema.optional(),
    contractId: retailerIdSchema.optional(),
  }),
  response: pageSchema(applicationSchema),
} satisfies Route;

export const getApplication = {
  method: 'GET',
  path: '/v1/programs/:programId/applications/:applicationId',
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: 'Read an application',
  params: applicationParams,
  response: applicationSchema,
} satisfies Route;

export const decideApplication = {
  method: 'POST',
  path: '/v1/programs/:programId/applications/:applicationId/decision',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Decide an application, or overturn its decision',
  description: 'An accepted application can be refused until its participation starts.',
  params: applicationParams,
  body: z.discriminatedUnion('decision', [
    z.strictObject({
      decision: z.literal('accept'),
      overrides: ruleNamesSchema.default([]).describe('The broken rules to set aside. They stay so for this member.'),
      startsOn: dateSchema.optional().describe("In place of the program's usual start."),
      reason: reasonSchema,
    }),
    z.strictObject({
      decision: z.literal('refuse'),
      ground: z.enum(['false-application', 'discretion']).default('discretion'),
      reason: reasonSchema,
    }),
  ]),
  response: applicationSchema,
} satisfies Route;

import { z } from 'zod';
import { brokenRuleSchema, languageSchema, programIdSchema } from '#domain';
import {
  dateSchema,
  instantSchema,
  reasonSchema,
  retailerIdSchema,
  revisionSchema,
  ruleNamesSchema,
  supplyPointSchema,
  typedEmailsSchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import {
  dryRunQuery,
  FILE_STREAMS,
  flagSchema,
  numberCursorSchema,
  pageQuery,
  pageSchema,
  programParams,
  type Route,
} from './route';

export const applicationInputSchema = z.strictObject({
  id: retailerIdSchema.describe('Unique within the program.'),
  contractId: retailerIdSchema,
  acceptsTerms: z.boolean(),
  applicantId: retailerIdSchema.nullable().default(null).describe("The applicant's portal login."),
  emails: typedEmailsSchema
    .default([])
    .describe("As a person typed them. With none, notices go to the customer's own address."),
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
  customerId: retailerIdSchema.describe('Who held the contract when it was received.'),
  supplyPoint: supplyPointSchema,
  appliedOn: dateSchema,
  status: statusSchema,
  startsOn: dateSchema.nullable().describe('The first day of participation, once it is accepted.'),
  brokenRules: z
    .array(brokenRuleSchema)
    .describe(
      "Every reason to refuse it: today's while it is pending, else those at its decision. For staff: a program may not tell them.",
    ),
  ifAccepted: z
    .object({ brokenRules: z.array(brokenRuleSchema), startsOn: dateSchema })
    .nullable()
    .describe(
      'What accepting it today would waive, and its start, which may have passed. Null where it is accepted, or the contract is a member.',
    ),
  decision: z
    .object({
      at: instantSchema,
      by: historyEntrySchema.shape.by,
      reason: z.string().nullable().describe('Null where the rules decided it on receipt.'),
    })
    .nullable()
    .describe('The newest. Null while it is pending.'),
  history: z.array(historyEntrySchema),
  revision: revisionSchema,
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

export const MOST_APPLICATIONS = 2000;

const decidedSchema = z.object({ accepted: z.int(), refused: z.int(), pending: z.int() });

export const applyInBulk = {
  method: 'POST',
  path: '/v1/programs/:programId/application-lists',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Take in many applications, each as if it had come by itself',
  description: `JSON, or a file, of up to ${MOST_APPLICATIONS}. All are taken, or none. Each applicant is told.`,
  params: programParams,
  query: dryRunQuery.extend({
    expectedAccepted: z.coerce
      .number<number>()
      .int()
      .min(0)
      .optional()
      .describe("A dry run's. If it differs, nothing is done."),
  }),
  body: z.strictObject({ applications: z.array(applicationInputSchema).min(1).max(MOST_APPLICATIONS) }),
  streams: FILE_STREAMS,
  response: decidedSchema.extend({
    refusals: z.array(applicationSchema.pick({ id: true, contractId: true, brokenRules: true })),
  }),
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
  description:
    "Conditions are tested by today's facts. An accepted application can be refused until its participation starts.",
  params: applicationParams,
  body: z.discriminatedUnion('decision', [
    z.strictObject({
      decision: z.literal('accept'),
      overrides: ruleNamesSchema
        .default([])
        .describe('The rules to set aside. Those that are broken stay so for this member.'),
      startsOn: dateSchema.optional().describe("In place of the program's usual start."),
      reason: reasonSchema,
      expected: expectedSchema({
        revision: revisionSchema,
        brokenRules: ruleNamesSchema.describe('The names of those in `ifAccepted`.'),
        startsOn: dateSchema.describe('That of `ifAccepted`.'),
      }),
    }),
    z.strictObject({
      decision: z.literal('refuse'),
      ground: z.enum(['false-application', 'discretion']).default('discretion'),
      reason: reasonSchema,
      expected: expectedSchema({
        revision: revisionSchema,
        brokenRules: ruleNamesSchema.describe("The names of today's, which the applicant may be told."),
      }),
    }),
  ]),
  response: applicationSchema,
} satisfies Route;

import { z } from 'zod';
import { END_CAUSES, languageSchema, MOST_ADDRESSES, programIdSchema, WAYS_IN } from '#domain';
import { zodMessage } from '#i18n';
import {
  dateSchema,
  emailsSchema,
  endsOnSchema,
  reasonSchema,
  retailerIdSchema,
  revisionSchema,
  ruleNamesSchema,
  spanSchema,
  supplyPointSchema,
  typedEmailsSchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import {
  bulk,
  changeCountsSchema,
  dryRunQuery,
  FILE_STREAMS,
  pageQuery,
  pageSchema,
  programParams,
  type Route,
} from './route';

export const standingSchema = z.object({
  spans: z.array(spanSchema).readonly().describe('The days on which its events count.'),
  end: z
    .object({
      on: dateSchema.describe('The first day that does not count.'),
      cause: z.enum(END_CAUSES),
      brokenRules: z.array(z.string()).readonly(),
    })
    .nullable(),
});

export const memberSchema = z.object({
  programId: programIdSchema,
  contractId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  status: z
    .enum(['not-started', 'active', 'suspended', 'ended'])
    .describe("Today. `ended` with the program's end too."),
  wayIn: z.enum(WAYS_IN),
  startsOn: dateSchema,
  ...standingSchema.shape,
  waivedRules: z.array(z.string()).readonly(),
  consents: z.array(z.string()).readonly().describe('The presumed consents that it is under.'),
  declinedOn: dateSchema.nullable().describe('Set while a declining waits to be confirmed.'),
  revision: revisionSchema,
});
export type Member = z.infer<typeof memberSchema>;

const memberHistorySchema = historyEntrySchema.extend(standingSchema.shape);
export type MemberHistoryEntry = z.infer<typeof memberHistorySchema>;

export const memberDates = { startsOn: dateSchema, endsOn: endsOnSchema.default(null) };

export const memberInputSchema = z.strictObject({
  contractId: retailerIdSchema,
  ...memberDates,
  applicantId: retailerIdSchema.nullable().default(null),
  emails: emailsSchema.default([]),
  language: languageSchema.nullable().default(null),
});
export type MemberInput = z.infer<typeof memberInputSchema>;

export const registrationSchema = changeCountsSchema.extend({
  waivedRules: z.record(z.string(), z.int()).describe('For each condition, how many of these members do not meet it.'),
});
export type Registration = z.infer<typeof registrationSchema>;

const memberParams = programParams.extend({ contractId: retailerIdSchema });
const on = dateSchema.optional().describe('The first day on which it holds. Today if left out.');
const expected = expectedSchema({ revision: revisionSchema });

export const registerMembers = {
  method: 'POST',
  path: '/v1/programs/:programId/members',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Register members who were accepted elsewhere, as when moving in',
  description:
    'JSON, or a file. All are taken, or none, and nobody is told. Conditions that a contract does not meet are waived.',
  params: programParams,
  query: dryRunQuery.extend({ reason: reasonSchema.optional().describe('For a file.') }),
  body: z.strictObject({ members: bulk(memberInputSchema), reason: reasonSchema }),
  streams: FILE_STREAMS,
  response: registrationSchema,
} satisfies Route;

export const listMembers = {
  method: 'GET',
  path: '/v1/programs/:programId/members',
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: "List a program's members, past and present",
  params: programParams,
  query: pageQuery(retailerIdSchema),
  response: pageSchema(memberSchema),
} satisfies Route;

export const listMemberships = {
  method: 'GET',
  path: '/v1/contracts/:contractId/memberships',
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: "List a contract's memberships, past and present",
  params: memberParams.pick({ contractId: true }),
  response: z.object({ items: z.array(memberSchema) }),
} satisfies Route;

export const getMember = {
  method: 'GET',
  path: '/v1/programs/:programId/members/:contractId',
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: 'Read a membership, with who changed what, when and why',
  params: memberParams,
  response: memberSchema.extend({ history: z.array(memberHistorySchema) }),
} satisfies Route;

const decliningCursorSchema = z
  .string()
  .max(200)
  .regex(/^\d{4}-\d\d-\d\d \S+ ./, zodMessage(phrase('expected-cursor')));

export const listDeclinings = {
  method: 'GET',
  path: '/v1/declinings',
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: "List carried-over members' requests to leave that wait to be confirmed, oldest first",
  description: 'Each stays a member until `confirm-declining`.',
  query: pageQuery(decliningCursorSchema).extend({ programId: programIdSchema.optional() }),
  response: pageSchema(memberSchema.extend({ customerId: retailerIdSchema, declinedOn: dateSchema })),
} satisfies Route;

export const withdraw = {
  method: 'POST',
  path: '/v1/programs/:programId/members/:contractId/withdrawal',
  owner: 'enrollment',
  roles: ['operator'],
  summary: "Record a member's wish to leave, or an objection to being enrolled",
  description: 'A carried-over member stays one until `confirm-declining`.',
  params: memberParams,
  body: z.strictObject({ on, reason: reasonSchema.optional(), expected }),
  response: memberSchema,
} satisfies Route;

export const changeMember = {
  method: 'POST',
  path: '/v1/programs/:programId/members/:contractId/changes',
  owner: 'enrollment',
  roles: ['operator'],
  summary: 'Suspend, reinstate or expel a member, waive conditions, confirm a declining or withdraw a consent',
  params: memberParams,
  body: z.discriminatedUnion('action', [
    z.strictObject({ action: z.enum(['suspend', 'reinstate', 'expel']), on, reason: reasonSchema, expected }),
    z.strictObject({
      action: z.literal('waive'),
      rules: ruleNamesSchema
        .min(1)
        .describe('With `expected`, only those are waived that cost the member a day, past or to come.'),
      reason: reasonSchema,
      expected,
    }),
    z.strictObject({ action: z.literal('confirm-declining'), reason: reasonSchema, expected }),
    z.strictObject({ action: z.literal('withdraw-consent'), consent: z.string(), reason: reasonSchema, expected }),
  ]),
  response: memberSchema,
} satisfies Route;

export const contactSchema = z.object({
  from: dateSchema,
  emails: z.array(z.string()).readonly(),
  language: languageSchema,
});

const addressesSchema = z.object({
  current: contactSchema.describe('Without those that are unsubscribed or do not exist.'),
  coming: z.array(contactSchema),
  changesOn: dateSchema.describe('The day from which a change would hold, if it were made today.'),
});
export type Addresses = z.infer<typeof addressesSchema>;

const applicantQuery = z.strictObject({
  applicantId: retailerIdSchema
    .optional()
    .describe('The portal login that asks. A program may admit only the applicant.'),
});

export const getAddresses = {
  method: 'GET',
  path: '/v1/programs/:programId/members/:contractId/addresses',
  owner: 'enrollment',
  roles: ['operator', 'support'],
  summary: "Read where a member's notices go",
  params: memberParams,
  query: applicantQuery,
  response: addressesSchema,
} satisfies Route;

export const changeAddresses = {
  method: 'PUT',
  path: '/v1/programs/:programId/members/:contractId/addresses',
  owner: 'enrollment',
  roles: ['operator'],
  summary: "Change where a member's notices go",
  description: 'Giving an unsubscribed address subscribes it again.',
  params: memberParams,
  query: applicantQuery,
  body: z.strictObject({
    emails: typedEmailsSchema,
    language: languageSchema.nullable().default(null),
    override: z
      .strictObject({ reason: reasonSchema })
      .optional()
      .describe("An operator's change: it holds at once, and makes `applicantId` the applicant."),
    expected: expectedSchema({
      emails: z
        .array(z.string().max(254))
        .max(2 * MOST_ADDRESSES)
        .readonly()
        .describe('The last of `coming`, or else `current`.'),
      language: languageSchema,
      changesOn: dateSchema,
    }),
  }),
  response: addressesSchema,
} satisfies Route;

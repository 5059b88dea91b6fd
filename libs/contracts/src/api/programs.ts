import { z } from 'zod';
import { areaSchema, programIdSchema, programSchema } from '#domain';
import { dateSchema, instantSchema, localizedSchema, reasonSchema, retailerIdSchema, spanSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import { programParams, type Route } from './route';

export const programVersionSchema = z.object({
  version: z.int().min(1),
  effectiveOn: dateSchema.nullable().describe('Null for the first version.'),
  document: programSchema,
});
export type ProgramVersion = z.infer<typeof programVersionSchema>;

export const scheduleSchema = z.object({
  pauses: z.array(spanSchema).readonly(),
  endsOn: dateSchema.nullable().describe('The first day without the program.'),
});

const programStateSchema = scheduleSchema.extend({
  programId: programIdSchema,
  enrollsAutomatically: z.boolean(),
  isOffered: z.boolean().describe('Customers can apply on their own pages.'),
  history: z.array(historyEntrySchema.extend({ on: dateSchema.nullable() })),
});
export type ProgramState = z.infer<typeof programStateSchema>;

export const listPrograms = {
  method: 'GET',
  path: '/v1/programs',
  owner: 'enrollment',
  roles: ['operator', 'billing', 'support', 'auditor', 'portal'],
  summary: 'List the newest version of each program',
  response: z.object({
    items: z.array(programVersionSchema),
    endsOn: z
      .record(z.string(), dateSchema)
      .describe('By id, the first day without each program that an operator has ended.'),
    untouched: z
      .array(programIdSchema)
      .describe('Those that came with the platform, and that nobody has changed or joined.'),
  }),
} satisfies Route;

export const getProgram = {
  method: 'GET',
  path: '/v1/programs/:programId',
  owner: 'enrollment',
  roles: ['operator', 'billing', 'support', 'auditor', 'portal'],
  summary: 'Read a program document',
  params: programParams,
  query: z.strictObject({
    version: z.coerce.number<number>().int().min(1).max(1_000_000).optional().describe('The newest if left out.'),
    on: dateSchema.optional().describe('Without `version`, the one in force on this day.'),
  }),
  response: programVersionSchema,
} satisfies Route;

export const publishProgram = {
  method: 'PUT',
  path: '/v1/programs/:programId',
  owner: 'enrollment',
  roles: [],
  summary: 'Create a program, or publish its next version',
  description:
    'Members are told of a new version if it changes a rule. An event keeps the version that it was called under. ' +
    'An unchanged document makes no new version.',
  params: programParams,
  query: z.strictObject({
    effectiveOn: dateSchema.optional().describe('The first day of a later version. Today if left out.'),
    summary: reasonSchema.optional().describe('What changes, for the notice to members.'),
    expectedVersion: z.coerce
      .number<number>()
      .int()
      .min(0)
      .max(1_000_000)
      .optional()
      .describe('The version that you edited, or 0 for a new program. If it is not the newest, nothing is done.'),
  }),
  body: programSchema,
  response: programVersionSchema,
} satisfies Route;

const sentences = z.array(localizedSchema).readonly();
export const termsSchema = z
  .array(z.object({ title: localizedSchema, sentences }))
  .describe('Its rules, in plain words.');
const changesSchema = z.array(z.object({ title: localizedSchema, removed: sentences, added: sentences }));

export const getTerms = {
  ...getProgram,
  path: '/v1/programs/:programId/terms',
  summary: 'Read a program in plain words, and how it differs from another version',
  query: z.strictObject({
    version: getProgram.query.shape.version,
    since: getProgram.query.shape.version.describe('The version to compare it with.'),
  }),
  response: programVersionSchema.omit({ document: true }).extend({ terms: termsSchema, changes: changesSchema }),
} satisfies Route;

export const previewProgram = {
  method: 'POST',
  path: '/v1/programs/:programId/previews',
  owner: 'enrollment',
  roles: ['operator'],
  changesNothing: true,
  summary: 'See in plain words what publishing a document would change',
  description: 'It is refused for all that the publishing would be.',
  params: programParams,
  query: publishProgram.query.omit({ summary: true }),
  body: programSchema,
  response: programVersionSchema.omit({ document: true }).extend({
    newestVersion: z
      .int()
      .describe('To publish with as `expectedVersion`. It equals `version` where nothing would change.'),
    tellsMembers: z.boolean().describe('That the terms have changed.'),
    terms: termsSchema,
    changes: changesSchema,
  }),
} satisfies Route;

export const getProgramState = {
  method: 'GET',
  path: '/v1/programs/:programId/state',
  owner: 'enrollment',
  roles: ['operator', 'billing', 'support', 'auditor', 'portal'],
  summary: "Read a program's pauses, its end and who changed what",
  params: programParams,
  response: programStateSchema,
} satisfies Route;

const expected = expectedSchema({
  pauses: z.array(spanSchema).max(1000).readonly(),
  endsOn: scheduleSchema.shape.endsOn,
});

export const changeProgram = {
  method: 'POST',
  path: '/v1/programs/:programId/changes',
  owner: 'enrollment',
  roles: ['operator'],
  summary: "Start automatic enrollment, offer a program on customers' pages, or pause, resume or end it",
  description:
    '`enroll-automatically` makes members of all who join without applying, now and as their contracts are reported. ' +
    'A pause or an end cancels the events on its days that have not started. Members are told of an end.',
  params: programParams,
  body: z.discriminatedUnion('action', [
    z.strictObject({ action: z.literal('enroll-automatically'), reason: reasonSchema, expected }),
    z.strictObject({ action: z.enum(['offer', 'stop-offering']), reason: reasonSchema, expected }),
    z.strictObject({
      action: z.enum(['pause', 'resume', 'end']),
      on: dateSchema.optional().describe('Today if left out, and never earlier.'),
      reason: reasonSchema,
      expected,
    }),
  ]),
  response: programStateSchema,
} satisfies Route;

export const announce = {
  method: 'POST',
  path: '/v1/programs/:programId/announcements',
  owner: 'enrollment',
  roles: ['operator'],
  summary: "Send a text of your own to a program's members",
  description: 'An id that was used before sends nothing again.',
  params: programParams,
  body: z.strictObject({
    id: retailerIdSchema,
    subject: z.string().min(1).max(200),
    text: z.string().min(1).max(10_000),
    consent: z.string().optional().describe('Only to the members under this presumed consent.'),
    areas: z.array(areaSchema).min(1).max(100).optional().describe('Only to the sites in these grid areas.'),
  }),
  status: 202,
  response: z.object({ id: retailerIdSchema }),
} satisfies Route;

export const listAnnouncements = {
  method: 'GET',
  path: announce.path,
  owner: 'enrollment',
  roles: ['operator', 'support', 'auditor'],
  summary: "List a program's last 100 announcements, newest first",
  params: programParams,
  response: z.object({
    items: z.array(
      z.object({
        ...announce.body.omit({ consent: true }).shape,
        consent: z.string().nullable(),
        by: z.string(),
        at: instantSchema.optional().describe('Release 0.1 did not record it.'),
      }),
    ),
  }),
} satisfies Route;

import { z } from 'zod';
import { CORRECTION_CAUSES, programIdSchema, rewardUnitSchema, STATEMENT_KINDS, STATEMENT_STATUSES } from '#domain';
import { phraseSchema } from '#i18n';
import {
  dateSchema,
  decimalSchema,
  instantSchema,
  periodSchema,
  possiblePeriodSchema,
  reasonSchema,
  retailerIdSchema,
  revisionSchema,
  sumSchema,
  supplyPointSchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { obstaclesSchema } from './closes';
import { expectedSchema } from './expected';
import { amounts } from './report';
import {
  flagSchema,
  newestFirstSchema,
  numberCursorSchema,
  pageQuery,
  pageSchema,
  programParams,
  type Route,
} from './route';

export const causesSchema = z.array(z.enum(CORRECTION_CAUSES)).readonly().describe('What has changed the figures.');

const subject = { programId: programIdSchema, contractId: retailerIdSchema, period: periodSchema };
const filters = { contractId: retailerIdSchema.optional(), period: possiblePeriodSchema.optional() };

export const statementSchema = z.object({
  ...subject,
  supplyPoint: supplyPointSchema,
  revision: revisionSchema,
  kind: z.enum(STATEMENT_KINDS),
  status: z.enum(STATEMENT_STATUSES).describe('Today. Without an objection in time, it is deemed approved.'),
  ...amounts,
  unit: rewardUnitSchema,
  isForfeited: z.boolean().describe('The figures are zero because the site no longer took part.'),
  rewards: z
    .array(z.object({ period: periodSchema, ...amounts }))
    .readonly()
    .describe('The figures add these up.'),
  bonuses: z
    .array(z.object({ id: z.string(), count: z.int().describe('Of acceptances or successes.'), amount: decimalSchema }))
    .readonly()
    .describe('Those that come with it, on top of its figures and without tax.'),
  causes: causesSchema,
  issuedAt: instantSchema,
  objectionsThrough: dateSchema.nullable(),
});
export type Statement = z.infer<typeof statementSchema>;

export const listStatements = {
  method: 'GET',
  path: '/v1/programs/:programId/statements',
  owner: 'settlement',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: 'List statements, oldest first',
  description: 'Each gives the whole figures of its period. None is ever changed: a newer one supersedes it.',
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({ ...filters, newestFirst: newestFirstSchema }),
  response: pageSchema(statementSchema),
} satisfies Route;

const statedSchema = z.object(amounts).describe("A statement's figures, with its bonuses.");

const objectionSchema = z.object({
  id: retailerIdSchema,
  ...subject,
  statementRevision: revisionSchema,
  reason: z.string(),
  reasonPhrase: phraseSchema.optional().describe("Where the member's words have been erased."),
  receivedOn: dateSchema,
  status: z.enum(['open', 'upheld', 'rejected']),
  restatingCloseId: z.uuid().optional().describe('Of one that is upheld, until its restatement is posted.'),
  restated: z
    .object({ before: statedSchema, after: statedSchema })
    .optional()
    .describe('What upholding it has changed.'),
  history: z.array(historyEntrySchema),
});
export type Objection = z.infer<typeof objectionSchema>;

export const raiseObjection = {
  method: 'POST',
  path: '/v1/programs/:programId/objections',
  owner: 'settlement',
  roles: ['operator', 'support'],
  summary: "Record a member's objection to a final statement",
  description: 'While it is open, what has not been paid of that period is held.',
  params: programParams,
  body: z.strictObject({
    id: retailerIdSchema,
    contractId: retailerIdSchema,
    period: possiblePeriodSchema,
    reason: reasonSchema,
    receivedOn: dateSchema.optional().describe('Today if left out. This day must be within the window.'),
    customerId: retailerIdSchema
      .optional()
      .describe("Who objects, and gets the answer. If left out, the holder at the period's last event."),
  }),
  status: 201,
  response: objectionSchema,
} satisfies Route;

export const listObjections = {
  method: 'GET',
  path: '/v1/programs/:programId/objections',
  owner: 'settlement',
  roles: ['operator', 'support', 'auditor'],
  summary: 'List objections, oldest first',
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({
    ...filters,
    status: objectionSchema.shape.status.optional(),
    isRestating: flagSchema.describe('Only those that are upheld, and not yet restated.'),
  }),
  response: pageSchema(objectionSchema),
} satisfies Route;

const objectionParams = programParams.extend({ objectionId: retailerIdSchema });

export const previewObjection = {
  method: 'GET',
  path: '/v1/programs/:programId/objections/:objectionId/preview',
  owner: 'settlement',
  roles: ['operator', 'auditor'],
  summary: 'See what upholding an objection would change, by the newest measurements',
  params: objectionParams,
  response: z.object({
    unit: rewardUnitSchema,
    statementRevision: revisionSchema.describe('Of the newest statement, which `before` gives.'),
    before: statedSchema,
    after: statedSchema,
    isForfeited: z.boolean().describe('`after` is zero because the site no longer took part.'),
    eventDates: z.array(dateSchema).describe("Of the contract's events in the period."),
    waitsFor: obstaclesSchema.describe('What would hold the restatement.'),
    needsSecondApprover: z.boolean(),
    proposedBy: z.string().nullable().describe('Who has proposed to uphold it at this sum, where that takes two.'),
  }),
} satisfies Route;

export const decideObjection = {
  method: 'POST',
  path: '/v1/programs/:programId/objections/:objectionId/decision',
  owner: 'settlement',
  roles: ['operator'],
  takesTwoPeople: true,
  summary: 'Uphold or reject an objection',
  description:
    'Upheld, the period is restated from the readings accepted so far: correct them first. ' +
    "With the preview's `after` in `expected` it is restated to no other sum, and the member is answered once that is posted. " +
    "Beyond the program's sum for a second approver it stays open, until another person upholds it at the same sum. " +
    'With any `expected`, an objection that someone has already decided is refused.',
  params: objectionParams,
  body: z.strictObject({
    status: z.enum(['upheld', 'rejected']),
    reason: reasonSchema.describe('The member reads it.'),
    expected: expectedSchema({
      status: z.literal('open'),
      statementRevision: revisionSchema,
      amount: sumSchema,
      tax: sumSchema,
    }),
  }),
  response: objectionSchema,
} satisfies Route;

const differenceSchema = z.object({
  ...subject,
  supplyPoint: supplyPointSchema,
  ...amounts,
  causes: causesSchema,
  noticedAt: instantSchema,
  status: z.enum(['open', 'written-off']),
});
export type Difference = z.infer<typeof differenceSchema>;

export const listDifferences = {
  method: 'GET',
  path: '/v1/programs/:programId/differences',
  owner: 'settlement',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: 'List what the newest measurements would add or take away, had they come before the cut-off',
  description: 'A correction that needs a second approver waits here too.',
  params: programParams,
  query: pageQuery(numberCursorSchema).extend({ ...filters, status: differenceSchema.shape.status.optional() }),
  response: pageSchema(differenceSchema),
} satisfies Route;

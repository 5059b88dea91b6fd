import { z } from 'zod';
import { MEASUREMENT_STATUSES, ODDITIES, programIdSchema, rewardUnitSchema } from '#domain';
import {
  dateSchema,
  decimalSchema,
  instantSchema,
  periodSchema,
  reasonSchema,
  retailerIdSchema,
  supplyPointSchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { resultCountsSchema } from './explanations';
import { amounts } from './report';
import {
  flagSchema,
  newestFirstSchema,
  pageLimitSchema,
  pageQuery,
  pageSchema,
  programParams,
  type Route,
} from './route';

const gapSchema = z
  .object({
    area: z.string(),
    date: dateSchema.describe("An event's day, or one that its baselines would use."),
    eventId: retailerIdSchema,
    lackingSites: z.int(),
    sites: z.int().describe("The area's sites in the event."),
  })
  .describe("A day on which an unusual share of an area's readings is missing.");
export type Gap = z.infer<typeof gapSchema>;

export const closeSchema = z.object({
  id: z.uuid(),
  programId: programIdSchema,
  kind: z.enum(['preliminary', 'final', 'deadline', 'restatement', 'bonus-list', 'imported']),
  periods: z.array(periodSchema),
  status: z.enum(['measuring', 'held', 'posting', 'closed']),
  gaps: z.array(gapSchema).describe('Those that hold it. Empty where only an operator does.'),
  deadLetterIds: z.array(z.int()).describe('Up to 100 of those that hold it.'),
  requestedAt: instantSchema,
  requestedBy: z.string(),
  credits: z.int().describe('How many it has posted so far; `amount` and `tax` are their sums.'),
  amount: decimalSchema,
  tax: decimalSchema,
});
export type Close = z.infer<typeof closeSchema>;

const periodParams = programParams.extend({ period: periodSchema.max(10) });

const periodStateSchema = z.object({
  period: periodSchema,
  status: z.enum(['open', 'held', 'closing', 'closed', 'before-cut-over']),
  preliminaryAt: instantSchema.nullable(),
  finalAt: instantSchema.nullable().describe('Null for a campaign, which an operator closes.'),
  deadlineAt: instantSchema.nullable().describe('For the sites that wait for late readings.'),
  closeId: z.uuid().nullable().describe('Of its final close.'),
  isHeldByOperator: z.boolean(),
  history: z.array(historyEntrySchema).describe('Holds and releases.'),
});
export type PeriodState = z.infer<typeof periodStateSchema>;

export const listPeriods = {
  method: 'GET',
  path: '/v1/programs/:programId/periods',
  owner: 'settlement',
  roles: ['operator', 'billing', 'support', 'auditor'],
  summary: 'List the periods that have events, with the times at which they close',
  params: programParams,
  query: pageQuery(periodSchema.max(10)).extend({
    skipsClosed: flagSchema.describe('Only those whose final close has not finished.'),
    newestFirst: newestFirstSchema,
  }),
  response: pageSchema(periodStateSchema),
} satisfies Route;

const site = { supplyPoint: supplyPointSchema, contractId: retailerIdSchema };

export const previewClose = {
  method: 'GET',
  path: '/v1/programs/:programId/periods/:period/preview',
  owner: 'settlement',
  roles: ['operator', 'auditor'],
  summary: 'See what a period comes to by the newest measurements, and what deserves a look first',
  params: periodParams,
  query: z.strictObject({ limit: pageLimitSchema.describe('Of each list.') }),
  response: z.object({
    ...periodStateSchema.shape,
    totals: z
      .object({ contracts: z.int().describe('With a reward.'), ...amounts, unit: rewardUnitSchema })
      .describe('With the bonuses that come with the statements.'),
    results: resultCountsSchema,
    gaps: z.array(gapSchema.extend({ isAccepted: z.boolean() })),
    lacking: z.object({
      count: z.int(),
      items: z.array(
        z.object({
          ...site,
          eventId: retailerIdSchema,
          status: z.enum(MEASUREMENT_STATUSES),
          days: z.array(dateSchema),
        }),
      ),
    }),
    outliers: z.object({
      count: z.int(),
      items: z.array(z.object({ ...site, eventId: retailerIdSchema, kwh: decimalSchema, oddity: z.enum(ODDITIES) })),
    }),
    largest: z.array(z.object({ ...site, ...amounts })).describe('The ten largest rewards.'),
  }),
} satisfies Route;

export const holdPeriod = {
  method: 'POST',
  path: '/v1/programs/:programId/periods/:period/hold',
  owner: 'settlement',
  roles: ['operator'],
  summary: "Keep a period's statements and credits back until it is released",
  params: periodParams,
  body: z.strictObject({ reason: reasonSchema }),
  response: periodStateSchema,
} satisfies Route;

export const releasePeriod = {
  method: 'POST',
  path: '/v1/programs/:programId/periods/:period/release',
  owner: 'settlement',
  roles: ['operator'],
  summary: "Lift an operator's hold, and perhaps accept the gaps in the readings",
  params: periodParams,
  body: z.strictObject({
    reason: reasonSchema,
    acceptsGaps: z.boolean().default(false).describe('Close despite the gaps known now. A later one holds again.'),
  }),
  response: periodStateSchema,
} satisfies Route;

export const closePeriod = {
  method: 'POST',
  path: '/v1/programs/:programId/periods/:period/close',
  owner: 'settlement',
  roles: ['operator'],
  summary: 'Close a campaign, or a period that has ended before its time comes',
  description:
    'Everything accepted before this request is measured first; a silent meter is `missing-data`. ' +
    'Then the final statements go out and the credits are posted. Asking again gives the same close.',
  params: periodParams,
  status: 202,
  response: closeSchema,
} satisfies Route;

export const listCloses = {
  method: 'GET',
  path: '/v1/programs/:programId/closes',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: "List a program's closes, oldest first",
  params: programParams,
  query: pageQuery(z.uuid()).extend({ status: closeSchema.shape.status.optional() }),
  response: pageSchema(closeSchema),
} satisfies Route;

export const getClose = {
  method: 'GET',
  path: '/v1/programs/:programId/closes/:closeId',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: "Read a close's progress and totals",
  params: programParams.extend({ closeId: z.uuid() }),
  response: closeSchema,
} satisfies Route;

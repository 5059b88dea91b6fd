import { z } from 'zod';
import { bonusIdSchema, programIdSchema } from '#domain';
import {
  creditPeriodSchema,
  dateSchema,
  decimalSchema,
  instantSchema,
  reasonSchema,
  retailerIdSchema,
  sumSchema,
} from '../fields';
import { historyEntrySchema } from '../history';
import { expectedSchema } from './expected';
import { bulk, dryRunQuery, FILE_STREAMS, flagSchema, programParams, type Route } from './route';

const cutOverSchema = z.object({
  programId: programIdSchema,
  on: dateSchema.nullable().describe('Null where the program has been here from its start.'),
  history: z.array(historyEntrySchema),
});
export type CutOver = z.infer<typeof cutOverSchema>;

export const setCutOver = {
  method: 'PUT',
  path: '/v1/programs/:programId/cut-over',
  owner: 'settlement',
  roles: [],
  summary: 'Set the day from which this platform, and no longer the old system, moves the money',
  description: 'Once anything is posted it can only be postponed, and only until it has come.',
  params: programParams,
  body: z.strictObject({
    on: dateSchema,
    reason: reasonSchema,
    expected: expectedSchema({ on: dateSchema.nullable() }),
  }),
  response: cutOverSchema,
} satisfies Route;

export const getCutOver = {
  method: 'GET',
  path: '/v1/programs/:programId/cut-over',
  owner: 'settlement',
  roles: ['operator', 'billing', 'auditor'],
  summary: "Read a program's cut-over date",
  params: programParams,
  response: cutOverSchema,
} satisfies Route;

export const openingRowSchema = z.discriminatedUnion('kind', [
  z
    .strictObject({
      kind: z.literal('balance'),
      contractId: retailerIdSchema,
      period: creditPeriodSchema.describe('In which it was earned.'),
      amount: sumSchema,
      tax: sumSchema.default('0'),
    })
    .describe('What the old system still owed. Below zero, what it was owed.'),
  z
    .strictObject({ kind: z.literal('bonus'), contractId: retailerIdSchema, bonusId: bonusIdSchema, amount: sumSchema })
    .describe('A bonus that it has granted, and that is not granted again.'),
]);
export type OpeningRow = z.infer<typeof openingRowSchema>;

const openingLoadSchema = z.object({
  id: retailerIdSchema,
  rows: z.int(),
  total: decimalSchema,
  loadedAt: instantSchema,
  loadedBy: z.string(),
});
export type OpeningLoad = z.infer<typeof openingLoadSchema>;

export const loadOpening = {
  method: 'PUT',
  path: '/v1/programs/:programId/opening-loads/:loadId',
  owner: 'settlement',
  roles: [],
  summary: 'Load opening balances and bonuses already granted, against a control total',
  description:
    'JSON, or a file: CSV, TSV, .xlsx or JSON Lines. All are taken, or none. The same load again adds nothing.',
  params: programParams.extend({ loadId: retailerIdSchema }),
  query: z.strictObject({
    controlRows: z.coerce.number<number>().int().min(1).describe('How many rows the old system counted.'),
    controlTotal: sumSchema.describe('Its sum of all amounts and tax.'),
    ...dryRunQuery.shape,
    expectsNew: flagSchema.describe('Refuse it if a load of this id has been taken, and say by whom.'),
  }),
  body: z.strictObject({ rows: bulk(openingRowSchema) }),
  streams: FILE_STREAMS,
  response: openingLoadSchema,
} satisfies Route;

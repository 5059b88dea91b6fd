import { z } from 'zod';
import { dateSchema, decimalSchema, instantSchema, supplyPointSchema } from '../fields';
import { flagSchema, type Route } from './route';

/** Lowest first. */
export const READING_RANKS = ['one-slot', 'daily', 'confirmed', 'operator'] as const;
export type ReadingRank = (typeof READING_RANKS)[number];

export const precedenceSchema = z.object({
  rank: z.enum(READING_RANKS).default('daily').describe('A higher rank wins, in whatever order readings arrive.'),
  revision: z.coerce
    .number<number>()
    .int()
    .min(0)
    .max(999_999)
    .default(0)
    .describe('Within a rank the higher revision wins, else the later upload.'),
});

export const readingListSchema = z.strictObject({
  readings: z.array(
    z.strictObject({
      supplyPoint: supplyPointSchema,
      start: z.string().meta({ description: 'Japan time, unless it has an offset.', examples: ['2024-07-24T17:00'] }),
      kwh: decimalSchema.nullable().describe('Use in the half hour; negative for a net export, null if missing.'),
    }),
  ),
});
export type ReadingList = z.infer<typeof readingListSchema>;

const receiptSchema = z.object({
  id: z.uuid(),
  status: z.enum(['held', 'accepted', 'applied']).describe('Once accepted, an upload is applied even after a crash.'),
  rank: z.enum(READING_RANKS),
  revision: z.int(),
  receivedAt: instantSchema,
  sites: z.int(),
  readings: z.int().describe('Distinct readings in the upload.'),
  addedReadings: z.int().describe('Those, so far, for which there was no value.'),
  replacedReadings: z.int().describe('Those, so far, that replaced another value.'),
  outrankedReadings: z
    .int()
    .describe('Those, so far, that differ from a value of a higher rank or revision, which stays.'),
});
export type Receipt = z.infer<typeof receiptSchema>;

const uploadParams = z.object({ uploadId: z.uuid() });

export const uploadReadings = {
  method: 'POST',
  path: '/v1/readings',
  owner: 'meter-ingestion',
  roles: ['meter-data', 'operator'],
  summary: 'Upload readings, as JSON or as CSV of any size',
  description: 'CSV is `supply_point,date,00:00,…,23:30` or `supply_point,start,kwh`. One bad row refuses the upload.',
  query: z.strictObject({
    ...precedenceSchema.shape,
    hold: flagSchema.describe('Check the upload, and keep it for a day without applying it.'),
  }),
  headers: z.object({
    'idempotency-key': z
      .string()
      .min(1)
      .max(200)
      .optional()
      .describe('The same upload under the same key gives the first receipt.'),
  }),
  body: readingListSchema,
  streams: ['text/csv'],
  status: 202,
  response: receiptSchema,
} satisfies Route;

export const getUpload = {
  method: 'GET',
  path: '/v1/uploads/:uploadId',
  owner: 'meter-ingestion',
  roles: ['meter-data', 'operator'],
  summary: "Read an upload's receipt",
  params: uploadParams,
  response: receiptSchema,
} satisfies Route;

export const acceptUploads = {
  method: 'POST',
  path: '/v1/uploads/accept',
  owner: 'meter-ingestion',
  roles: ['meter-data', 'operator'],
  summary: 'Accept held uploads together',
  description: 'A later one in the list counts as the later upload, and no value that it overrules is ever stored.',
  body: z.strictObject({ uploadIds: z.array(z.uuid()).min(1).max(1000) }),
  status: 202,
  response: z.object({ items: z.array(receiptSchema) }),
} satisfies Route;

export const getSiteReadings = {
  method: 'GET',
  path: '/v1/sites/:supplyPoint/readings',
  owner: 'meter-ingestion',
  roles: ['operator'],
  summary: "Read a site's readings, for up to 366 days",
  params: z.object({ supplyPoint: supplyPointSchema }),
  query: z.strictObject({ from: dateSchema, to: dateSchema.describe('The last day, included.') }),
  response: z.object({
    items: z.array(
      z.object({ date: dateSchema, revision: z.int(), kwh: z.array(decimalSchema.nullable()).length(48) }),
    ),
  }),
} satisfies Route;

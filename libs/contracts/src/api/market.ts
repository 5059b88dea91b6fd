import { z } from 'zod';
import { marketAreaSchema, monthPeakSchema, seriesSchema } from '#domain';
import { phraseSchema, zodMessage } from '#i18n';
import { dateSchema, decimalSchema, instantSchema, reasonSchema, retailerIdSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import { FILE_STREAMS, numberCursorSchema, pageQuery, pageSchema, type Route } from './route';

const READERS = ['operator', 'auditor', 'meter-data'] as const;

const contentsSchema = z.object({
  publishedAt: instantSchema.describe("The file's own `UPDATE` line, or else when it came. The newest wins."),
  series: z.array(
    z.object({
      series: seriesSchema,
      area: marketAreaSchema,
      firstDate: dateSchema,
      lastDate: dateSchema,
      values: z.int(),
      gaps: z.int().describe('The slots between those days that have no value.'),
      lowest: decimalSchema,
      highest: decimalSchema,
    }),
  ),
  addedValues: z.int(),
  replacedValues: z.int(),
  outrankedValues: z.int().describe('That differ from a newer one, which stays.'),
  warnings: z.array(phraseSchema),
});
export type MarketContents = z.infer<typeof contentsSchema>;

const loadSchema = contentsSchema.extend({
  id: z.int(),
  fileName: z.string().nullable(),
  feedId: z.string().nullable().describe('Set where it was fetched.'),
  sha256: z.string(),
  receivedAt: instantSchema,
  by: z.string(),
  withdrawal: historyEntrySchema.nullable(),
});
export type MarketLoad = z.infer<typeof loadSchema>;

const ofFile = {
  method: 'POST',
  owner: 'dispatch',
  roles: ['operator', 'meter-data'],
  streams: FILE_STREAMS,
  query: z.strictObject({
    area: marketAreaSchema.optional().describe("For a file that names none, such as an area's demand."),
    fileName: z.string().max(300).optional(),
  }),
} as const;

export const tryMarketFile = {
  ...ofFile,
  path: '/v1/market/trials',
  changesNothing: true,
  summary: 'See what a file of market data holds, and store nothing',
  response: contentsSchema,
} satisfies Route;

export const loadMarketFile = {
  ...ofFile,
  path: '/v1/market/loads',
  summary: "Load JEPX's spot prices, OCCTO's reserve forecasts, an area's demand, or prices of your own",
  description:
    'A file is known by its headings. Your own prices are `area,date,start,price`. A bad row refuses it all.',
  status: 201,
  response: loadSchema,
} satisfies Route;

export const listMarketLoads = {
  method: 'GET',
  path: '/v1/market/loads',
  owner: 'dispatch',
  roles: READERS,
  summary: 'List the receipts of market data, newest first',
  query: pageQuery(numberCursorSchema),
  response: pageSchema(loadSchema),
} satisfies Route;

export const withdrawMarketLoad = {
  method: 'POST',
  path: '/v1/market/loads/:loadId/withdrawal',
  owner: 'dispatch',
  roles: ['operator'],
  summary: 'Take back a file of market data',
  description: 'What it replaced counts again. Events that were called on it stay.',
  params: z.object({ loadId: z.coerce.number<number>().pipe(z.int32().min(1)) }),
  body: z.strictObject({ reason: reasonSchema }),
  response: loadSchema,
} satisfies Route;

const slotsSchema = z.array(decimalSchema.nullable()).describe('From 00:00. Null is a gap.');

export const MOST_MARKET_DAYS = 400;

export const getMarketValues = {
  method: 'GET',
  path: '/v1/market/values',
  owner: 'dispatch',
  roles: READERS,
  summary: "Read one series of an area, with each value's receipt",
  query: z.strictObject({
    series: seriesSchema,
    area: marketAreaSchema,
    from: dateSchema,
    through: dateSchema.describe(`At most ${MOST_MARKET_DAYS} days in all.`),
  }),
  response: z.object({
    items: z.array(z.object({ date: dateSchema, values: slotsSchema, loadIds: z.array(z.int().nullable()) })),
  }),
} satisfies Route;

export const getMarketOutlook = {
  method: 'GET',
  path: '/v1/market/outlook',
  owner: 'dispatch',
  roles: READERS,
  summary: "Read a day's prices and reserves by area, and what data is late",
  query: z.strictObject({ date: dateSchema.optional().describe('Tomorrow if left out.') }),
  response: z.object({
    date: dateSchema,
    areas: z
      .array(
        z.object({
          area: marketAreaSchema,
          prices: slotsSchema,
          reserves: slotsSchema,
          reserveAsOf: instantSchema.nullable().describe('Of the oldest of them.'),
        }),
      )
      .describe('Those that have any value.'),
    alerts: z.array(phraseSchema).describe('As of now, whatever the date.'),
  }),
} satisfies Route;

export const suggestPeakHours = {
  method: 'GET',
  path: '/v1/market/peak-hours',
  owner: 'dispatch',
  roles: READERS,
  summary: "Find an area's highest hour in each month that counts for the capacity charge",
  query: z.strictObject({ area: marketAreaSchema, fiscalYear: z.coerce.number<number>().int().min(2000).max(2100) }),
  response: z.object({ items: z.array(monthPeakSchema) }),
} satisfies Route;

const addressSchema = z.url({ protocol: /^https?$/, error: zodMessage(phrase('expected-feed-address')) }).max(2000);

const feedSettings = {
  url: addressSchema
    .meta({ format: 'uri-template' })
    .describe("`{yyyy}`, `{mm}`, `{dd}` and `{fiscalYear}` in it stand for tomorrow's."),
  referer: addressSchema.nullable().default(null).describe('For a publisher that asks for this header.'),
  area: marketAreaSchema.nullable().default(null).describe('For a file that names none.'),
  everyMinutes: z.int().min(10).max(1440).default(30),
  isAllowed: z.boolean().default(false).describe('Nothing is fetched until this is set.'),
};

const feedSchema = z.object({
  id: retailerIdSchema,
  ...feedSettings,
  revision: z.int(),
  lastPoll: z.object({ at: instantSchema, failure: phraseSchema.nullable(), failuresInARow: z.int() }).nullable(),
});
export type MarketFeed = z.infer<typeof feedSchema>;

const ofFeed = {
  path: '/v1/market/feeds/:feedId',
  owner: 'dispatch',
  roles: [],
  params: z.object({ feedId: retailerIdSchema }),
  response: feedSchema,
} as const;

export const setMarketFeed = {
  ...ofFeed,
  method: 'PUT',
  summary: 'Set an address from which market data is fetched',
  body: z.strictObject({
    ...feedSettings,
    expected: expectedSchema({ revision: z.int().min(0).describe('0 expects that there is none of this id.') }),
  }),
} satisfies Route;

export const removeMarketFeed = {
  ...ofFeed,
  method: 'DELETE',
  summary: 'Stop fetching from an address',
} satisfies Route;

export const listMarketFeeds = {
  method: 'GET',
  path: '/v1/market/feeds',
  owner: 'dispatch',
  roles: [],
  summary: 'List the addresses from which market data is fetched',
  response: z.object({ items: z.array(feedSchema) }),
} satisfies Route;

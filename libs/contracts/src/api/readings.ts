import { z } from 'zod';
import { MEASUREMENT_STATUSES } from '#domain';
import { dateSchema, decimalSchema, reasonSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { historyEntrySchema } from '../history';
import { eventParams } from './events';
import { pageQuery, pageSchema, type Route } from './route';
import { uploadSummarySchema } from './uploads';

const siteParams = z.object({ supplyPoint: supplyPointSchema });
const ofSite = { owner: 'meter-ingestion', roles: ['operator'], params: siteParams } as const;
const slotEdge = z
  .string()
  .max(40)
  .meta({ description: 'Japan time, unless it has an offset.', examples: ['2024-07-24T17:00'] });

export const getSiteReadings = {
  ...ofSite,
  method: 'GET',
  path: '/v1/sites/:supplyPoint/readings',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read a site's readings, for up to 366 days",
  query: z.strictObject({ from: dateSchema, to: dateSchema.describe('The last day, included.') }),
  response: z.object({
    items: z.array(
      z.object({
        date: dateSchema,
        revision: z.int(),
        kwh: z.array(decimalSchema.nullable()).length(48).describe('Null where it is missing or void.'),
      }),
    ),
  }),
} satisfies Route;

export const traceReadings = {
  ...ofSite,
  method: 'GET',
  path: '/v1/sites/:supplyPoint/readings/:date',
  roles: ['operator', 'support', 'auditor'],
  summary: "Trace each of a day's readings to its upload, and to the values before it",
  params: siteParams.extend({ date: dateSchema }),
  response: z.object({
    slots: z.array(
      z.object({
        start: slotEdge,
        kwh: decimalSchema.nullable().describe('What counts.'),
        isVoid: z.boolean(),
        values: z.array(z.object({ kwh: decimalSchema, uploadId: z.uuid() })).describe('Newest first.'),
      }),
    ),
    uploads: z.array(uploadSummarySchema),
  }),
} satisfies Route;

const voidInputSchema = z.strictObject({
  id: retailerIdSchema.describe('Unique within the site.'),
  from: slotEdge,
  until: slotEdge.describe('The end of the last half hour, within 366 days. It may lie in the future.'),
  reason: reasonSchema,
});

const voidSchema = z.object({
  ...voidInputSchema.omit({ reason: true }).shape,
  supplyPoint: supplyPointSchema,
  isLifted: z.boolean(),
  history: z.array(historyEntrySchema),
});
export type ReadingVoid = z.infer<typeof voidSchema>;

export const voidReadings = {
  ...ofSite,
  method: 'POST',
  path: '/v1/sites/:supplyPoint/voids',
  summary: "Void a faulty meter's readings for a time",
  description: 'They count as missing, whatever comes for that time later, and what rested on them is measured again.',
  body: voidInputSchema,
  status: 201,
  response: voidSchema,
} satisfies Route;

export const listVoids = {
  ...ofSite,
  method: 'GET',
  path: '/v1/sites/:supplyPoint/voids',
  roles: ['operator', 'support', 'auditor'],
  summary: "List a site's voids",
  response: z.object({ items: z.array(voidSchema) }),
} satisfies Route;

export const liftVoid = {
  ...ofSite,
  method: 'POST',
  path: '/v1/sites/:supplyPoint/voids/:voidId/lifting',
  summary: 'Let voided readings count again, with whatever has come for them since',
  params: siteParams.extend({ voidId: retailerIdSchema }),
  body: z.strictObject({ reason: reasonSchema }),
  response: voidSchema,
} satisfies Route;

export const listLackingSites = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/lacking-sites',
  owner: 'settlement',
  roles: ['operator', 'meter-data', 'auditor'],
  summary: 'List the sites that lack readings for an event that has ended',
  params: eventParams,
  query: pageQuery(supplyPointSchema),
  response: pageSchema(
    z.object({
      supplyPoint: supplyPointSchema,
      contractId: retailerIdSchema,
      status: z.enum(MEASUREMENT_STATUSES).describe('A site that is `measured` has had to use older reference days.'),
      days: z.array(dateSchema).describe("The event's own, or else the reference days that lack readings."),
    }),
  ),
} satisfies Route;

const resendSchema = z.object({
  isRunning: z.boolean(),
  days: z.int().describe("How many sites' days it has sent so far."),
});

export const resendReadings = {
  method: 'POST',
  path: '/v1/readings/resend',
  owner: 'meter-ingestion',
  roles: [],
  summary: 'Send all stored readings to baseline again, to rebuild its copy',
  description: 'It runs in the background, from the start, and closes wait for it.',
  status: 202,
  response: resendSchema,
} satisfies Route;

export const getResend = {
  method: 'GET',
  path: '/v1/readings/resend',
  owner: 'meter-ingestion',
  roles: ['operator', 'auditor'],
  summary: 'See how far the readings have been sent again',
  response: resendSchema,
} satisfies Route;

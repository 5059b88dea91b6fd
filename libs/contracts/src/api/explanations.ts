import { z } from 'zod';
import { DAY_VERDICTS, MEASUREMENT_STATUSES } from '#domain';
import {
  dateSchema,
  decimalSchema,
  localizedSchema,
  retailerIdSchema,
  revisionSchema,
  supplyPointSchema,
} from '../fields';
import { eventSchema, siteEventParams } from './events';
import type { Route } from './route';

const figure = decimalSchema.describe('Shown half up to six decimals. The calculation itself is exact.');
const exactKwh = z
  .string()
  .meta({ description: 'Before rounding, as a fraction in lowest terms.', examples: ['109/20'] });
const slotStart = z.string().meta({ examples: ['2024-07-24T17:00+09:00'] });

const stepSchema = z.object({
  rule: z.enum([
    'clamp',
    'negative-is-zero',
    'round-slot',
    'round-event',
    'net-day',
    'round-day',
    'net-period',
    'round-period',
    'round-amount',
    'add-monthly',
    'cap',
    'round-tax',
  ]),
  slot: slotStart.optional(),
  rounding: z.object({ mode: z.enum(['down', 'half-up']), to: decimalSchema }).optional(),
  before: figure,
  after: figure,
});
export type Step = z.infer<typeof stepSchema>;

const referenceDaysSchema = z.object({
  dayType: z.enum(['weekday', 'holiday']),
  keep: z.int(),
  of: z.int(),
  lowUseThresholdKwh: figure.nullable(),
  days: z.array(z.object({ date: dateSchema, verdict: z.enum(DAY_VERDICTS), useKwh: figure.nullable() })),
  takeover: z
    .object({ on: dateSchema, keptDays: z.int().describe('How many of the days before it were kept.') })
    .optional()
    .describe(
      "For a successor, where days before the takeover were looked at. They are left out, with the threshold and the adjustment's slots.",
    ),
});

/** Of a monthly reward. Which figures there are depends on its rule and on how far it got. */
export const comparisonSchema = z.object({
  sentence: localizedSchema,
  figures: z
    .array(z.object({ name: z.string(), label: localizedSchema, value: decimalSchema, unit: z.enum(['kWh', '%']) }))
    .readonly(),
});

export const measurementExplanationSchema = z.object({
  comparison: comparisonSchema
    .extend({ name: localizedSchema })
    .optional()
    .describe('Of a monthly reward, in place of the rest.'),
  missingSlots: z.array(slotStart).optional(),
  referenceDays: referenceDaysSchema.optional(),
  adjustment: z
    .object({ slots: z.array(z.object({ start: slotStart, profileKwh: figure, actualKwh: figure })), kwh: figure })
    .optional(),
  slots: z
    .array(
      z.object({
        start: slotStart,
        profileKwh: figure,
        baselineKwh: figure,
        actualKwh: figure,
        changeKwh: figure,
        countedKwh: figure,
      }),
    )
    .optional(),
  sumKwh: figure.optional(),
  shortfallKwh: figure
    .optional()
    .describe('What it takes from other events, where it went the wrong way and they are netted.'),
  exactSumKwh: exactKwh.optional(),
  steps: z.array(stepSchema).describe('Each clamp, floor and rounding, in order.'),
});
export type MeasurementExplanation = z.infer<typeof measurementExplanationSchema>;

export const rewardExplanationSchema = z.object({
  events: z.array(
    z.object({
      eventId: retailerIdSchema,
      kwh: figure,
      unitPrice: decimalSchema,
      shortfallKwh: figure.optional().describe('How far it went the wrong way, where that counts against others.'),
      nettedKwh: figure.optional().describe('What is left of its kWh, where netting or a day has changed them.'),
    }),
  ),
  balanceKwh: figure.optional().describe('Where events are netted: their signed sum, which may be below zero.'),
  monthly: z
    .array(
      z.object({
        eventId: retailerIdSchema,
        name: localizedSchema,
        kwh: figure.describe('Zero unless the target was met.'),
        rewardedKwh: figure,
        unitPrice: decimalSchema,
        fixedAmount: decimalSchema,
        amount: decimalSchema,
      }),
    )
    .optional()
    .describe("The period's monthly rewards. All else here is of its events."),
  sumKwh: figure,
  exactSumKwh: exactKwh,
  meanUnitPrice: figure,
  steps: z.array(stepSchema),
});
export type RewardExplanation = z.infer<typeof rewardExplanationSchema>;

export const resultSchema = z.object({
  supplyPoint: supplyPointSchema,
  eventId: retailerIdSchema,
  status: z.enum(MEASUREMENT_STATUSES),
  baselineDays: z.array(dateSchema),
  kwh: decimalSchema.describe("The event's quantity, shown half up to three decimals."),
});
export type Result = z.infer<typeof resultSchema>;

export const resultCountsSchema = z.object({
  measured: z.int(),
  'missing-data': z.int(),
  'no-baseline': z.int(),
  'not-accepted': z.int(),
} satisfies Record<Result['status'], z.ZodInt>);

export const explainResult = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/measurements/:supplyPoint',
  owner: 'baseline',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read a site's measurement for an event, with every step",
  params: siteEventParams,
  query: z.strictObject({
    revision: z.coerce.number<number>().int().min(1).max(1_000_000).optional().describe('The newest if left out.'),
  }),
  response: resultSchema.extend({
    revision: revisionSchema,
    event: eventSchema.describe("A monthly reward's is the whole of the month's last day."),
    explanation: measurementExplanationSchema,
  }),
} satisfies Route;

const expectedBaselineSchema = z.object({
  isAdjusted: z.literal(false),
  willBeAdjusted: z.boolean().describe("The program adds the event day's own use before the event."),
  referenceDays: referenceDaysSchema.describe(
    'As the readings stand. A day whose readings are still to come is skipped.',
  ),
  slots: z
    .array(z.object({ start: slotStart, baselineKwh: figure }))
    .nullable()
    .describe('Null with too few days.'),
});
export type ExpectedBaselineView = z.infer<typeof expectedBaselineSchema>;

export const getExpectedBaseline = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/expected-baselines/:supplyPoint',
  owner: 'baseline',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read a called site's unadjusted baseline before the event, and the days behind it",
  params: siteEventParams,
  response: expectedBaselineSchema.extend({ event: eventSchema }),
} satisfies Route;

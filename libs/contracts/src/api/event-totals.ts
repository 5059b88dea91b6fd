import { z } from 'zod';
import { directionSchema, marketValueSchema } from '#domain';
import { zodMessage } from '#i18n';
import { dateSchema, decimalSchema, retailerIdSchema, notNegativeSchema, timeOfDaySchema } from '../fields';
import { phrase } from '../phrases';
import { eventParams, eventSchema } from './events';
import { resultCountsSchema, resultSchema } from './explanations';
import { numberCursorSchema, pageQuery, pageSchema, programParams, type Route } from './route';

const totalsSchema = z.object({
  results: resultCountsSchema.describe('How many sites have each, so far.'),
  kwh: decimalSchema.describe("The sites' quantities, added up."),
  baselineKwh: decimalSchema.describe('Of the sites that are `measured`.'),
  actualKwh: decimalSchema.describe('Of the sites that are `measured`.'),
  slots: z
    .array(z.object({ start: z.string(), baselineKwh: decimalSchema, actualKwh: decimalSchema }))
    .describe('Of the sites that are `measured`. Empty while there are none.'),
  control: z
    .object({
      calledSites: z.int().describe('Those with readings and a usual use, whether they accepted or not.'),
      heldBackSites: z.int().describe('The same, of the control group.'),
      leastSites: z.int().describe('Each group needs this many for an effect.'),
      confidencePercent: z.int(),
      effect: z
        .object({ kwh: decimalSchema, lowKwh: decimalSchema, highKwh: decimalSchema })
        .nullable()
        .describe('What those called sites saved, or added in an up event, against the control group.'),
    })
    .nullable()
    .describe('Null for an event without a control group.'),
});
export type EventTotalsView = z.infer<typeof totalsSchema>;

export const getEventTotals = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/totals',
  owner: 'baseline',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read the sum of an event's newest measurements",
  params: eventParams,
  response: totalsSchema,
} satisfies Route;

export const listEventResults = {
  method: 'GET',
  path: '/v1/programs/:programId/events/:eventId/measurements',
  owner: 'baseline',
  roles: ['operator', 'support', 'auditor'],
  summary: "Read some sites' newest results of an event",
  description: 'A site that has no result, or whose result was taken back, is left out.',
  params: eventParams,
  query: z.strictObject({
    supplyPoints: z
      .string()
      .regex(/^\d{22}(,\d{22}){0,99}$/, zodMessage(phrase('expected-supply-points')))
      .describe('Up to 100, with commas between.'),
  }),
  response: z.object({
    items: z.array(
      resultSchema.pick({ supplyPoint: true, status: true }).extend({
        kwh: decimalSchema.nullable().describe('Shown half up to three decimals. Null unless it is `measured`.'),
      }),
    ),
  }),
} satisfies Route;

export const listIncompleteEvents = {
  method: 'GET',
  path: '/v1/incomplete-events',
  owner: 'baseline',
  roles: ['operator', 'auditor'],
  summary: 'List the live events for whose own hours some sites lack readings, the last called first',
  query: pageQuery(numberCursorSchema).extend({ from: dateSchema.optional().describe('Only from this day on.') }),
  response: pageSchema(eventSchema.extend({ missingSites: z.int(), sites: z.int() })),
} satisfies Route;

const outcomeSchema = z.object({ kwh: decimalSchema, cost: decimalSchema });

export const estimateEvent = {
  method: 'GET',
  path: '/v1/programs/:programId/event-estimate',
  owner: 'baseline',
  roles: ['operator'],
  summary: "Estimate an event's kWh and cost from the program's last five",
  description:
    'By the kWh for each site and hour of the events in the same direction that have results. Sites that did not ' +
    "accept count, and those without readings do not. The cost is in the program's unit, before rounding and tax.",
  params: programParams,
  query: z.strictObject({
    sites: z.coerce.number<number>().int().min(0).max(100_000_000),
    start: timeOfDaySchema,
    end: timeOfDaySchema,
    direction: directionSchema,
    unitPrice: notNegativeSchema,
    kwhPerSiteHour: notNegativeSchema.optional().describe('An assumption of your own, in place of past events.'),
    meanPrice: marketValueSchema.optional().describe("From the event's preview, for its value."),
    marginPerKwh: notNegativeSchema.optional(),
    yenPerPoint: notNegativeSchema.default('1'),
  }),
  response: z.object({
    eventIds: z.array(retailerIdSchema).describe('Those that it rests on.'),
    estimate: z
      .object({ expected: outcomeSchema, least: outcomeSchema, most: outcomeSchema })
      .nullable()
      .describe('By the mean, the weakest and the strongest of them. Null with nothing to go by.'),
    value: z
      .object({
        netKwh: decimalSchema,
        avoidedYen: decimalSchema,
        salesLostYen: decimalSchema.nullable(),
        resultYen: decimalSchema,
      })
      .nullable()
      .describe("By what those events really saved, without the baseline's error. Null without `meanPrice`."),
  }),
} satisfies Route;

import { z } from 'zod';
import { phraseSchema } from '#i18n';
import { likeDaysSchema } from '../evaluation/like-days';
import { directionSchema } from '../program/program';
import { BASES } from './effect';

const figure = z.string();

const outcomeSchema = z.object({
  netKwh: figure.describe('How much less was used, with nothing floored. An up event that works is below zero.'),
  meanKw: figure.describe('In the direction that was asked for.'),
  peakKw: figure.describe('Of the strongest half hour, in that direction.'),
  avoidedYen: figure.nullable().describe("Each slot's kWh times its area's price. Null where a price is missing."),
  salesLostYen: figure.nullable().describe('Null without a margin.'),
  resultYen: figure.nullable().describe('What was avoided, less sales lost and the cost. Capacity is apart.'),
  costPerKwh: figure.nullable().describe('For each kWh that was moved as asked. Null unless that is above zero.'),
  capacityKw: figure.describe('The mean cut over all the named peak hours of a fiscal year.'),
  capacityYen: figure.nullable(),
});
export type ValueOutcome = z.infer<typeof outcomeSchema>;

const rangeSchema = z.object({ low: figure, high: figure });

const figuresSchema = z.object({
  members: z.int().describe('The most sites that one event called.'),
  calledSites: z.int(),
  acceptedSites: z.int().nullable().describe('Null where there is nothing to accept.'),
  measuredSites: z.int(),
  paidKwh: figure.describe("The sites' quantities, before a period's netting and rounding."),
  rewardYen: figure,
  bonusYen: figure,
  taxYen: figure,
  costYen: figure,
  isCostEstimated: z.boolean().describe('A period is not closed yet.'),
  ...outcomeSchema.shape,
  real: outcomeSchema
    .extend({
      interval: z
        .object({ netKwh: rangeSchema, resultYen: rangeSchema.nullable() })
        .nullable()
        .describe('At 95%, from the control groups. It says nothing of the events that had none.'),
    })
    .describe("The same without the baseline's error. The figures beside it take the baseline at its word."),
});
export type ValueFigures = z.infer<typeof figuresSchema>;

const spanSchema = figuresSchema.extend({
  events: z.record(z.enum(BASES), z.int()).describe('How many have each basis.'),
});
export type SpanValue = z.infer<typeof spanSchema>;

export const valueReportSchema = z.object({
  program: z.string(),
  events: z.array(
    figuresSchema.extend({
      eventId: z.string(),
      date: z.string(),
      start: z.string(),
      end: z.string(),
      direction: directionSchema,
      unitPrice: figure,
      basis: z.enum(BASES).describe('What `real` rests on.'),
      likeDays: likeDaysSchema.extend({ biasPercent: figure.nullable() }).nullable(),
      areasWithoutPrice: z.array(z.string()),
    }),
  ),
  months: z.array(spanSchema.extend({ period: z.string() })),
  seasons: z.array(spanSchema.extend({ period: z.string() })),
  total: spanSchema,
  assumptions: z.array(phraseSchema),
});
export type ValueReport = z.infer<typeof valueReportSchema>;

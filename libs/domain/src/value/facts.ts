import { z } from 'zod';
import { effectSchema } from '../evaluation/control-group';
import { eventSumSchema } from '../evaluation/event-sums';
import { likeDaysSchema } from '../evaluation/like-days';
import { eventPricesSchema } from '../market/market';
import { directionSchema } from '../program/program';

// What a value is worked out from. On the platform, three services each know a part.

export const pricedEventSchema = z.object({
  id: z.string(),
  date: z.string(),
  start: z.string(),
  end: z.string(),
  direction: directionSchema,
  unitPrice: z.string(),
  period: z.string(),
  calledSites: z.int(),
  acceptedSites: z.int().nullable(),
  prices: eventPricesSchema,
});

export const appraisalSchema = z.object({
  sums: z.array(eventSumSchema),
  control: effectSchema.nullable(),
  likeDays: likeDaysSchema.nullable(),
});
export type Appraisal = z.infer<typeof appraisalSchema>;

export const UNMEASURED: Appraisal = { sums: [], control: null, likeDays: null };

export type EventFacts = z.infer<typeof pricedEventSchema> & Appraisal;

export const programCostsSchema = z.object({
  closedPeriods: z.array(z.string()),
  costs: z.array(
    z.object({
      period: z.string().nullable().describe("Set where it was earned in that period's events."),
      month: z.string().describe('In which it counts if it belongs to no event.'),
      kind: z.enum(['reward', 'bonus']),
      amount: z.string(),
      tax: z.string(),
    }),
  ),
});
export type ProgramCosts = z.infer<typeof programCostsSchema>;

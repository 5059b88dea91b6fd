import { z } from 'zod';
import { timeOfDay } from './figures';

const businessDay = z.strictObject({
  on: z.literal('business-day'),
  monthsAfter: z.int().min(1).max(12),
  businessDay: z.int().min(1).max(15),
  at: timeOfDay,
});
const day = z.strictObject({ on: z.literal('day'), daysAfter: z.int().min(1).max(366), at: timeOfDay });

const momentSchema = z.discriminatedUnion('on', [businessDay, day]);
/** Counted from the end of a period. */
export type Moment = z.infer<typeof momentSchema>;

const campaignClose = z
  .strictObject({ on: z.literal('campaign-close') })
  .describe('All periods make one statement, when an operator closes the campaign.');

export const closingRules = z.strictObject({
  preliminary: momentSchema.nullable(),
  final: z.discriminatedUnion('on', [businessDay, day, campaignClose]),
  objectionDays: z.int().min(0).max(366).describe('After the day of the final notice. With 0, nobody can object.'),
  lateReadingDays: z
    .int()
    .min(0)
    .max(90)
    .describe('A site that lacks readings waits for them through this many days after the period.'),
  needsMembership: z.boolean().describe('A site that no longer takes part on the day of its statement gets nothing.'),
  holdsWhenMissing: z
    .strictObject({ percent: z.int().min(1).max(100), sites: z.int().min(1) })
    .nullable()
    .describe("A close waits while this share of an area's sites, and at least this many, lack one day."),
});
export type ClosingRules = z.infer<typeof closingRules>;

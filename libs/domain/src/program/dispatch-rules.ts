import { z } from 'zod';
import { timeOfDay as time } from './figures';
import { strengthSchema } from './strength';

export const causeSchema = z.enum(['tight-supply-advisory', 'tight-supply-warning', 'spot-price', 'other']);
export type Cause = z.infer<typeof causeSchema>;

const strength = strengthSchema;

export const dispatchRuleSchema = z.discriminatedUnion('rule', [
  z.strictObject({ rule: z.literal('minimum-length'), minutes: z.int().min(30).max(1440), strength }),
  z.strictObject({ rule: z.literal('hours'), from: time, to: time, strength }),
  z.strictObject({ rule: z.literal('months'), months: z.array(z.int().min(1).max(12)), strength }),
  z.strictObject({
    rule: z.literal('notice'),
    daysBefore: z.int().min(1).max(30).optional().describe('Which day `dayBeforeBy` is on. 1 if left out.'),
    dayBeforeBy: time,
    afterHolidayBy: time.nullable().describe('On the day after that one, where that one is a holiday.'),
    strength,
  }),
  z.strictObject({ rule: z.literal('notice-hours'), hours: z.int().min(1).max(720), strength }),
  z.strictObject({ rule: z.literal('cause'), causes: z.array(causeSchema), strength }),
]);
export type DispatchRule = z.infer<typeof dispatchRuleSchema>;

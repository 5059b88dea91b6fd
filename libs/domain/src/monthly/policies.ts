import { z } from 'zod';
import type { MonthlyPolicy } from './policy';
import { yearOnYear, yearOnYearSchema } from './year-on-year';

export const monthlyRewardSchema = z.discriminatedUnion('rule', [yearOnYearSchema]);
export type MonthlyReward = z.infer<typeof monthlyRewardSchema>;

const POLICIES: Record<MonthlyReward['rule'], MonthlyPolicy<MonthlyReward, unknown>> = {
  'year-on-year': yearOnYear,
};

export function policyOf({ rule }: MonthlyReward): MonthlyPolicy<MonthlyReward, unknown> {
  return POLICIES[rule];
}

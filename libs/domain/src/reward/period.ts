import { InputError, quote } from '../input-error';
import type { RewardRules } from '../program/program';
import { monthOf, monthSchema } from '../time/dates';
import { type Day, firstDayOfNextMonth, formatDay, parseDay } from '../time/day';
import { phrase } from '../time/phrases';

/** What one reward covers: a month, `2024-07`, or a day, `2024-07-24`. */
export type Period = string;

export function periodOf({ period }: RewardRules, day: Day): Period {
  return period === 'day' ? formatDay(day) : monthOf(formatDay(day));
}

export function dayAfterPeriod({ period: length }: RewardRules, period: Period): Day {
  if (length === 'day') return parseDay(period) + 1;
  if (!monthSchema.safeParse(period).success) {
    throw new InputError(phrase('not-a-month', { text: quote(period) }));
  }
  return firstDayOfNextMonth(parseDay(`${period}-01`));
}

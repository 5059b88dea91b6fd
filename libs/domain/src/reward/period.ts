import { InputError, quote } from '../input-error';
import type { RewardRules } from '../program/program';
import { addDays, type IsoDate, monthOf, monthSchema } from '../time/dates';
import { type Day, formatDay, parseDay } from '../time/day';
import { phrase } from '../time/phrases';
import { monthsOfSeason, seasonStartOf } from '../time/season';

/** What one reward covers: a day, `2024-07-24`, a month, `2024-07`, or a season, `2024-07--2024-09`. */
export type Period = string;

/** As in an interval of ISO 8601 that has to stand in a path. */
const THROUGH = '--';

export function periodOf({ period, seasons = [] }: RewardRules, day: Day): Period {
  const date = formatDay(day);
  if (period === 'day') return date;
  for (const season of seasons) {
    const [first, { length }] = [seasonStartOf(season, date), monthsOfSeason(season)];
    if (first !== undefined && length > 1) return first + THROUGH + monthOf(first, length - 1);
  }
  return monthOf(date);
}

export function isSeason(period: string): boolean {
  const months = period.split(THROUGH);
  return months.length === 2 && months.every((month) => monthSchema.safeParse(month).success);
}

/** Refuses what is no reward period under these rules. */
export function dayAfterPeriod(rules: RewardRules, period: Period): Day {
  if (rules.period === 'day') return parseDay(period) + 1;
  if (!monthSchema.safeParse(period).success && !isSeason(period)) {
    throw new InputError(phrase('not-a-month', { text: quote(period) }));
  }
  const { startsOn, endsOn } = daysOfPeriod(period);
  const expected = periodOf(rules, parseDay(startsOn));
  if (expected !== period) throw new InputError(phrase('not-a-reward-period', { text: quote(period), expected }));
  return parseDay(endsOn);
}

/** Null for a name that is no period, such as a campaign's or a bonus's. */
export function firstDayOf(period: string): IsoDate | null {
  return /^\d{4}-\d\d/.test(period) ? daysOfPeriod(period).startsOn : null;
}

/** Terms count months from a period's end. */
export function lastMonthOf(period: Period): string {
  return monthOf(period.includes(THROUGH) ? period.slice(-7) : period);
}

export function monthsOfPeriod(period: Period): string[] {
  const months = Array.from({ length: isSeason(period) ? 12 : 1 }, (_, later) => monthOf(period, later));
  return months.filter((month) => month <= lastMonthOf(period));
}

export function daysOfPeriod(period: Period): { startsOn: IsoDate; endsOn: IsoDate } {
  if (period.length === 10) return { startsOn: period, endsOn: addDays(period, 1) };
  return { startsOn: `${monthOf(period)}-01`, endsOn: `${monthOf(lastMonthOf(period), 1)}-01` };
}

import type { Site } from '../measurement/site';
import type { Program } from '../program/program';
import { MISSING } from '../readings/day-readings';
import { type IsoDate, monthOf, nextDayOfMonth } from '../time/dates';
import { type Day, formatDay, parseDay } from '../time/day';
import { monthNumberOf } from '../time/season';
import { SLOTS_PER_DAY } from '../time/slot';
import { spanCovers } from '../time/span';
import { type MonthlyReward, policyOf } from './policies';
import type { Days, Finding, FindingInWords } from './policy';
import type { MemberMonth } from './member-month';

/** A site's result for one monthly reward and month. */
export interface Comparison extends Finding<unknown> {
  readonly rule: MonthlyReward['rule'];
  /** Its figures tell of no earlier day. */
  readonly firstDayRead: Day;
}

export function isComparison(result: object): result is Comparison {
  return 'rule' in result;
}

/** It stands where an event's id does. */
export function comparisonIdOf({ id }: MonthlyReward, month: string): string {
  return `${id}@${month}`;
}

export function monthlyRewardsIn({ monthlyRewards = [] }: Program, month: string): MonthlyReward[] {
  return monthlyRewards.filter(({ months }) => months?.includes(monthNumberOf(month)) ?? true);
}

/** Of the version that a comparison was opened under. */
export function monthlyRewardOf({ id: programId, monthlyRewards = [] }: Program, rewardId: string): MonthlyReward {
  const rule = monthlyRewards.find(({ id }) => id === rewardId);
  if (rule === undefined) throw new Error(`${programId} has no monthly reward ${rewardId} in this version`);
  return rule;
}

/** Without a metering day, a metering period is the calendar month. Either way it holds the month's first day. */
export function daysOfMonth({ span }: MonthlyReward, month: string, meteringDay: number | null): Days {
  const isCalendar = span === 'calendar-month' || meteringDay === null || meteringDay === 1;
  const boundary = (later: number): Day =>
    parseDay(
      isCalendar ? `${monthOf(month, later)}-01` : nextDayOfMonth(`${monthOf(month, later - 1)}-01`, meteringDay),
    );
  return { firstDay: boundary(0), endDay: boundary(1) };
}

/** All the days that any site's comparison can read, oldest first. */
export function daysReadFor(rule: MonthlyReward, month: string): Days[] {
  return [...policyOf(rule).monthsBack, 0]
    .sort((a, b) => b - a)
    .map((back) => ({
      firstDay: daysOfMonth(rule, monthOf(month, -back), 2).firstDay,
      endDay: daysOfMonth(rule, monthOf(month, -back), 1).endDay,
    }));
}

/** Null for one who does not take part on all of the month's days. */
export function compareMonth(rule: MonthlyReward, month: string, site: Site, member: MemberMonth): Comparison | null {
  const days = ownDaysOf(rule, month, member);
  return days && compareDays(rule, month, site, member, days);
}

/** The same up to the last day that has been read to its end. It is null, too, until there is one. */
export function compareSoFar(rule: MonthlyReward, month: string, site: Site, member: MemberMonth): Comparison | null {
  const { firstDay = 0, endDay = 0 } = ownDaysOf(rule, month, member) ?? {};
  for (let day = endDay - 1; day >= firstDay; day -= 1) {
    if ((site.readings.get(day)?.[SLOTS_PER_DAY - 1] ?? MISSING) === MISSING) continue;
    return compareDays(rule, month, site, member, { firstDay, endDay: day + 1 });
  }
  return null;
}

/** The month's days at a site, unless its member misses any of them. */
export function ownDaysOf(rule: MonthlyReward, month: string, member: MemberMonth): Days | null {
  const days = daysAt(rule, month, member);
  const dates: IsoDate[] = [formatDay(days.firstDay), formatDay(days.endDay - 1)];
  return dates.every((date) => spanCovers(member, date)) ? days : null;
}

/** It starts where the month before ended, so a new metering day pays no day twice and leaves none out. */
function daysAt(
  rule: MonthlyReward,
  month: string,
  { meteringDay, formerMeteringDay = meteringDay }: MemberMonth,
): Days {
  return {
    firstDay: daysOfMonth(rule, month, formerMeteringDay).firstDay,
    endDay: daysOfMonth(rule, month, meteringDay).endDay,
  };
}

function compareDays(rule: MonthlyReward, month: string, site: Site, member: MemberMonth, days: Days): Comparison {
  const { takenOverOn } = member;
  // An event's baseline may rest on a predecessor's days. A year's comparison is of one customer.
  const supplyStart = takenOverOn === null ? site.supplyStart : parseDay(takenOverOn);
  const daysOf = (back: number): Days => (back === 0 ? days : daysAt(rule, monthOf(month, -back), member));
  const policy = policyOf(rule);
  const firstDayRead = Math.max(daysOf(Math.max(0, ...policy.monthsBack)).firstDay, supplyStart ?? -Infinity);
  return { rule: rule.rule, firstDayRead, ...policy.compare(rule, { ...site, supplyStart }, daysOf) };
}

export function explainComparison(rule: MonthlyReward, comparison: Comparison, isSoFar = false): FindingInWords {
  return policyOf(rule).explain(rule, comparison, isSoFar);
}

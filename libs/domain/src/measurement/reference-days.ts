import type { EventTime } from '../events/event';
import { sum } from '../lists';
import type { BaselineRules } from '../program/program';
import { type DayType, dayTypeOf } from '../time/calendar';
import type { Day } from '../time/day';
import type { NeededSlots } from './needed-slots';
import { type Site, useIn } from './site';

export const DAY_VERDICTS = [
  'kept',
  'kept-to-fill-shortage',
  'not-among-highest',
  'too-few-days',
  'low-use',
  'past-event',
  'other-day-type',
  'missing-readings',
  'excluded',
  'before-supply',
] as const;
export type DayVerdict = (typeof DAY_VERDICTS)[number];

export interface DaySelection {
  readonly dayType: DayType;
  /** Every day that was looked at, newest first. */
  readonly days: readonly JudgedDay[];
  /** The first pool, which fixes the low-use threshold. Null where there is no test. */
  readonly firstPool: FirstPool | null;
}

interface JudgedDay {
  readonly day: Day;
  readonly verdict: DayVerdict;
  /** Use in the event window, where the day has all needed slots. */
  readonly useWh?: number;
}

interface FirstPool {
  readonly days: number;
  readonly useWh: number;
}

/** A day before the event, with what can be said of it without looking at any other. */
type PastDay = CompleteDay | UnusableDay;

interface CompleteDay {
  readonly day: Day;
  readonly kind: 'candidate' | 'past-event' | 'other-day-type';
  readonly useWh: number;
}

interface UnusableDay {
  readonly day: Day;
  readonly kind: 'before-supply' | 'excluded' | 'missing-readings';
  readonly useWh?: undefined;
}

/** High X of Y. Each day looked at gets a verdict, and those that are kept make the profile. */
export function selectReferenceDays(
  rules: BaselineRules,
  event: EventTime,
  slots: NeededSlots,
  site: Site,
): DaySelection {
  const dayType = dayTypeOf(event.day, rules.extraHolidays);

  /** Goes on back from the days seen, newest first, until Y of all are wanted or the look-back ends. */
  function lookBack(seen: readonly PastDay[], isWanted: (past: PastDay) => boolean): PastDay[] {
    const days = [...seen];
    let lacking = rules[dayType].of - seen.filter(isWanted).length;
    while (lacking > 0 && days.length < rules.lookBackDays) {
      const past = classify(rules, event.day - 1 - days.length, dayType, slots, site);
      days.push(past);
      if (isWanted(past)) lacking -= 1;
    }
    return days;
  }

  // The pool is the first Y candidates.
  const firstDays = lookBack([], isCandidate);
  const firstPool = fixThreshold(rules, firstDays.filter(isCandidate));

  // A day of low use leaves it, and it is refilled with older days that pass the same test.
  const isInPool = (past: PastDay): past is CompleteDay => isCandidate(past) && !isLowUse(rules, firstPool, past);
  const days = lookBack(firstDays, isInPool);
  const pool = days.filter(isInPool);

  const kept = chooseDays(rules, dayType, pool, days);
  return {
    dayType,
    days: days.map((past) => ({ day: past.day, verdict: verdictOn(past, pool, kept), useWh: past.useWh })),
    firstPool,
  };
}

export function isKept(verdict: DayVerdict): boolean {
  return verdict === 'kept' || verdict === 'kept-to-fill-shortage';
}

export function keptDays({ days }: DaySelection): Day[] {
  const kept: Day[] = [];
  for (const { day, verdict } of days) if (isKept(verdict)) kept.push(day);
  return kept;
}

/** A candidate is of the event day's type, is no past event day, and has all needed slots. */
function classify(rules: BaselineRules, day: Day, dayType: DayType, slots: NeededSlots, site: Site): PastDay {
  if (site.supplyStart !== undefined && day < site.supplyStart) return { day, kind: 'before-supply' };
  if (site.excludedDays?.has(day) === true) return { day, kind: 'excluded' };

  const useWh = useIn(site, day, slots.event);
  if (useWh === null || useIn(site, day, slots.adjustment) === null) return { day, kind: 'missing-readings' };
  if (site.eventDays.has(day)) return { day, kind: 'past-event', useWh };
  if (dayTypeOf(day, rules.extraHolidays) !== dayType) return { day, kind: 'other-day-type', useWh };
  return { day, kind: 'candidate', useWh };
}

function isCandidate(past: PastDay): past is CompleteDay {
  return past.kind === 'candidate';
}

function isEventDay(past: PastDay): past is CompleteDay {
  return past.kind === 'past-event';
}

/** Even a short first pool fixes it. There is no test where its mean is zero or less. */
function fixThreshold({ lowUsePercent }: BaselineRules, candidates: readonly CompleteDay[]): FirstPool | null {
  const useWh = sum(candidates.map((candidate) => candidate.useWh));
  return lowUsePercent === null || useWh <= 0 ? null : { days: candidates.length, useWh };
}

/** use < percent / 100 × the first pool's mean, multiplied out. */
function isLowUse({ lowUsePercent }: BaselineRules, firstPool: FirstPool | null, { useWh }: CompleteDay): boolean {
  if (lowUsePercent === null || firstPool === null) return false;
  return useWh * firstPool.days * 100 < firstPool.useWh * lowUsePercent;
}

/** The X days that make the profile, or none if there is no baseline. */
function chooseDays(
  rules: BaselineRules,
  dayType: DayType,
  pool: readonly CompleteDay[],
  days: readonly PastDay[],
): CompleteDay[] {
  const { keep, of: poolSize } = rules[dayType];
  if (pool.length === poolSize) return highest(keep, pool);
  if (rules.shortage === 'no-baseline') return [];

  // The shortage rule: X days are enough, and fewer are filled up to X with past event days.
  if (pool.length >= keep) return highest(keep, pool);
  const filled = [...pool, ...highest(keep - pool.length, days.filter(isEventDay))];
  return filled.length === keep ? filled : [];
}

/** By their use in the event window. In a tie the oldest goes. */
function highest(count: number, days: readonly CompleteDay[]): CompleteDay[] {
  return days.toSorted((a, b) => b.useWh - a.useWh || b.day - a.day).slice(0, count);
}

function verdictOn(past: PastDay, pool: readonly PastDay[], kept: readonly PastDay[]): DayVerdict {
  if (kept.includes(past)) return isEventDay(past) ? 'kept-to-fill-shortage' : 'kept';
  if (past.kind !== 'candidate') return past.kind;
  if (!pool.includes(past)) return 'low-use';
  return kept.length === 0 ? 'too-few-days' : 'not-among-highest';
}

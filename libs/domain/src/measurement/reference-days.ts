import type { EventTime } from '../events/event';
import { sum } from '../lists';
import type { BaselineRules } from '../program/program';
import { MISSING } from '../readings/day-readings';
import { type DayType, dayTypeOf } from '../time/calendar';
import type { Day } from '../time/day';
import type { NeededSlots } from './needed-slots';
import { readSlots, type Site } from './site';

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

interface ReviewedDay {
  readonly day: Day;
  verdict: DayVerdict;
  /** Use in the event window, where the day has all needed slots. */
  readonly useWh?: number;
}

type UsableDay = Required<ReviewedDay>;

export interface DaySelection {
  readonly dayType: DayType;
  /** Every day that was looked at, newest first. */
  readonly days: readonly ReviewedDay[];
  /** The first pool, which fixes the low-use threshold. Null where there is no test. */
  readonly firstPool: FirstPool | null;
}

interface FirstPool {
  readonly days: number;
  readonly useWh: number;
}

/** High X of Y. Each day looked at gets a verdict, and those that are kept make the profile. */
export function selectReferenceDays(
  rules: BaselineRules,
  event: EventTime,
  slots: NeededSlots,
  site: Site,
): DaySelection {
  const dayType = dayTypeOf(event.day, rules.extraHolidays);
  const { keep, of: poolSize } = rules[dayType];
  const days: ReviewedDay[] = [];

  /** Looks further back, until it has found `count` more candidates or the look-back ends. */
  function nextCandidates(count: number): UsableDay[] {
    const candidates: UsableDay[] = [];
    while (candidates.length < count && days.length < rules.lookBackDays) {
      const reviewed = reviewDay(rules, event.day - 1 - days.length, dayType, slots, site);
      days.push(reviewed);
      if (hasVerdict(reviewed, 'too-few-days')) candidates.push(reviewed);
    }
    return candidates;
  }

  const pool: UsableDay[] = [];
  let newcomers = nextCandidates(poolSize);
  const firstPool = fixThreshold(rules, newcomers);
  while (newcomers.length > 0) {
    for (const candidate of newcomers) {
      if (isLowUse(rules, firstPool, candidate)) candidate.verdict = 'low-use';
      else pool.push(candidate);
    }
    newcomers = nextCandidates(poolSize - pool.length);
  }

  const hasShortageRule = rules.shortage === 'fill-with-event-days';
  if (pool.length >= (hasShortageRule ? keep : poolSize)) keepHighest(pool, keep);
  else if (hasShortageRule) fillWithEventDays(pool, days, keep);
  return { dayType, days, firstPool };
}

export function keptDays({ days }: DaySelection): Day[] {
  return days.filter(({ verdict }) => verdict === 'kept' || verdict === 'kept-to-fill-shortage').map(({ day }) => day);
}

/** A candidate starts as `too-few-days`, and stays so unless enough others join it. */
function reviewDay(rules: BaselineRules, day: Day, dayType: DayType, slots: NeededSlots, site: Site): ReviewedDay {
  if (site.supplyStart !== undefined && day < site.supplyStart) return { day, verdict: 'before-supply' };
  if (site.excludedDays?.has(day) === true) return { day, verdict: 'excluded' };

  const eventWh = readSlots(site, day, slots.event);
  if (eventWh.includes(MISSING) || readSlots(site, day, slots.adjustment).includes(MISSING)) {
    return { day, verdict: 'missing-readings' };
  }
  const useWh = sum(eventWh);
  if (site.eventDays.has(day)) return { day, verdict: 'past-event', useWh };
  if (dayTypeOf(day, rules.extraHolidays) !== dayType) return { day, verdict: 'other-day-type', useWh };
  return { day, verdict: 'too-few-days', useWh };
}

function hasVerdict(reviewed: ReviewedDay, verdict: 'too-few-days' | 'past-event'): reviewed is UsableDay {
  return reviewed.verdict === verdict;
}

function fixThreshold({ lowUsePercent }: BaselineRules, pool: readonly UsableDay[]): FirstPool | null {
  const useWh = sum(pool.map((candidate) => candidate.useWh));
  return lowUsePercent === null || useWh <= 0 ? null : { days: pool.length, useWh };
}

/** use < percent / 100 × the first pool's mean, multiplied out. */
function isLowUse({ lowUsePercent }: BaselineRules, firstPool: FirstPool | null, { useWh }: UsableDay): boolean {
  if (lowUsePercent === null || firstPool === null) return false;
  return useWh * firstPool.days * 100 < firstPool.useWh * lowUsePercent;
}

/** In a tie the newer day comes first, so the oldest goes. */
function byHighestUse(a: UsableDay, b: UsableDay): number {
  return b.useWh - a.useWh || b.day - a.day;
}

function keepHighest(pool: readonly UsableDay[], keep: number): void {
  pool.toSorted(byHighestUse).forEach((candidate, rank) => {
    candidate.verdict = rank < keep ? 'kept' : 'not-among-highest';
  });
}

function fillWithEventDays(pool: readonly UsableDay[], days: readonly ReviewedDay[], keep: number): void {
  const lacking = keep - pool.length;
  const eventDays = days.filter((reviewed) => hasVerdict(reviewed, 'past-event'));
  if (eventDays.length < lacking) return;

  for (const candidate of pool) candidate.verdict = 'kept';
  for (const eventDay of eventDays.sort(byHighestUse).slice(0, lacking)) eventDay.verdict = 'kept-to-fill-shortage';
}

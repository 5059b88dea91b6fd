import type { Wording } from '#i18n';
import { InputError, quote } from '../input-error';
import type { Moment } from '../program/closing-rules';
import type { Program } from '../program/program';
import { dayAfterPeriod, lastMonthOf, type Period } from '../reward/period';
import { businessDayOf } from '../time/calendar';
import { monthOf } from '../time/dates';
import { type Day, parseDay } from '../time/day';
import { instantOf, parseSlotBoundary } from '../time/slot';
import { phrase } from './phrases';

/** The one statement period of a campaign. */
export const CAMPAIGN = 'campaign';

/** A period as a sentence names it. */
export function nameOfPeriod(period: Period): Wording {
  return period === CAMPAIGN ? { en: CAMPAIGN, ja: 'キャンペーン全体' } : period;
}

export function isCampaign({ closing }: Program): boolean {
  return closing.final.on === 'campaign-close';
}

/** What one statement covers: a reward period, or the whole campaign. */
export function statementPeriodOf(program: Program, rewardPeriod: Period): Period {
  return isCampaign(program) ? CAMPAIGN : rewardPeriod;
}

/** Refuses what is no statement period of the program. */
export function dayAfterStatementPeriod(program: Program, period: Period): Day {
  const { id, runs, reward } = program;
  if (!isCampaign(program) || runs.through === null) return dayAfterPeriod(reward, period);
  if (period === CAMPAIGN) return parseDay(runs.through) + 1;
  throw new InputError(phrase('campaign-is-one-period', { programId: id, campaign: CAMPAIGN, given: quote(period) }));
}

/** When a period's closes fall due. Null where there is none, or where it waits for an operator. */
interface Timetable {
  readonly preliminary: Date | null;
  readonly final: Date | null;
  /** For the sites that still wait for readings. */
  readonly deadline: Date | null;
}

export function timetableOf(program: Program, period: Period): Timetable {
  const { preliminary, final, lateReadingDays } = program.closing;
  const dayAfter = dayAfterStatementPeriod(program, period);

  function instantAt(moment: Moment): Date {
    const day =
      moment.on === 'day'
        ? dayAfter - 1 + moment.daysAfter
        : businessDayOf(monthOf(lastMonthOf(period), moment.monthsAfter), moment.businessDay);
    return instantOf(day, parseSlotBoundary(moment.at));
  }

  return {
    preliminary: preliminary && instantAt(preliminary),
    final: final.on === 'campaign-close' ? null : instantAt(final),
    deadline: lateReadingDays === 0 ? null : instantOf(dayAfter + lateReadingDays, 0),
  };
}

import type { Phrase } from '#i18n';
import type { BaselineRules } from '../program/program';
import { dayTypeOf } from '../time/calendar';
import type { Day } from '../time/day';
import { phrase } from './phrases';

const LEAST_PERCENT_TO_WARN = 10;

/** The days that an event's baselines can draw on, and how many of them a site can have lost to earlier events. */
export function roomForPastEvents(rules: BaselineRules, day: Day): { days: Day[]; spare: number } {
  const dayType = dayTypeOf(day, rules.extraHolidays);
  const days = Array.from({ length: rules.lookBackDays }, (_, back) => day - 1 - back).filter(
    (each) => dayTypeOf(each, rules.extraHolidays) === dayType,
  );
  const { keep, of } = rules[dayType];
  return { days, spare: days.length - (rules.shortage === 'no-baseline' ? of : keep) };
}

/** For an event's preview, where `short` of `sites` have lost more than that. */
export function warningsOfFewDays({ shortage }: BaselineRules, short: number, sites: number): Phrase[] {
  if (short === 0 || short * 100 < LEAST_PERCENT_TO_WARN * sites) return [];
  const percent = Math.round((short * 100) / sites);
  return [phrase(shortage === 'no-baseline' ? 'many-without-baseline' : 'many-on-event-days', { percent })];
}

import { sum } from '../lists';
import type { ClosingRules } from '../program/closing-rules';
import type { BaselineRules } from '../program/program';
import { dayTypeOf } from '../time/calendar';
import type { Day } from '../time/day';
import type { Measurement } from './measure';
import type { Oddity } from './oddity';
import type { Site } from './site';

/** The days whose missing readings have changed a measurement: the event's, or would-be reference days. */
export function lackingDaysOf(rules: BaselineRules, eventDay: Day, site: Site, measurement: Measurement): Day[] {
  if (measurement.status === 'not-accepted') return [];
  if (measurement.status === 'missing-data') {
    return [...new Set(measurement.missingSlots.map((slot) => (slot < 0 ? eventDay - 1 : eventDay)))];
  }
  const { days, dayType } = measurement.selection;
  return days
    .filter(({ day, verdict }) => verdict === 'missing-readings' && !site.eventDays.has(day))
    .map(({ day }) => day)
    .filter((day) => dayTypeOf(day, rules.extraHolidays) === dayType);
}

export function isUnusualShare({ holdsWhenMissing: limit }: ClosingRules, lacking: number, sites: number): boolean {
  return limit !== null && lacking >= limit.sites && lacking * 100 >= limit.percent * sites;
}

/**
 * A result that deserves a look before it is paid. A meter that reads zero throughout may be faulty, and a change that
 * exceeds the site's whole usual use comes from a wrong reading or an inflated adjustment as often as not.
 */
export function oddityOf(measurement: Measurement): Oddity | null {
  if (measurement.status !== 'measured' || measurement.quantity.eventParts === 0) return null;
  const { quantity, baseline } = measurement;
  if (quantity.actualWh.every((wh) => wh === 0)) return 'no-use';
  return quantity.eventParts > Math.abs(sum(baseline.profileParts)) ? 'more-than-usual-use' : null;
}

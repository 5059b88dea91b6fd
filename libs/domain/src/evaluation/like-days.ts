import { z } from 'zod';
import type { DemandEvent } from '../events/event';
import { measure } from '../measurement/measure';
import type { Site } from '../measurement/site';
import type { Program } from '../program/program';
import { dayTypeOf } from '../time/calendar';
import type { Day } from '../time/day';
import { BaselineErrors, comparisonOf } from './baseline-errors';

/** All sites err together on a hot or a cold day, so more days tell more than more sites. */
export const LIKE_DAYS = { most: 10, withinDays: 45, mostSites: 500 };

export const likeDaysSchema = z
  .object({ days: z.int(), sites: z.int(), baselineKwh: z.string(), actualKwh: z.string() })
  .describe("The baseline against the use, in the event's hours on the last days of its type that had no event.");
export type LikeDays = z.infer<typeof likeDaysSchema>;

/** Null where no such day can be measured. Of many sites it takes some, evenly spread. */
export function tryOnLikeDays(program: Program, event: DemandEvent, sites: readonly Site[]): LikeDays | null {
  const typeOf = (day: Day): string => dayTypeOf(day, program.baseline.extraHolidays);
  const earlier = Array.from({ length: LIKE_DAYS.withinDays }, (_, age) => event.day - 1 - age);
  const candidates = earlier.filter((day) => typeOf(day) === typeOf(event.day));
  const stride = Math.ceil(sites.length / LIKE_DAYS.mostSites);
  const [errors, days, tried] = [new BaselineErrors(), new Set<Day>(), new Set<Site>()];

  for (const site of sites.filter((_, index) => index % stride === 0)) {
    const ordinary = candidates.filter((day) => !site.eventDays.has(day) && site.excludedDays?.has(day) !== true);
    for (const day of ordinary.slice(0, LIKE_DAYS.most)) {
      const { startSlot, endSlot, direction } = event;
      const measurement = measure(program, { day, startSlot, endSlot, direction }, site, true);
      if (measurement.status !== 'measured') continue;
      errors.add(comparisonOf(measurement));
      days.add(day);
      tried.add(site);
    }
  }
  const { baselineKwh, actualKwh } = errors;
  return tried.size === 0 ? null : { days: days.size, sites: tried.size, baselineKwh, actualKwh };
}

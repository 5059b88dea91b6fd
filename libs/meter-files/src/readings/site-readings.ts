import { type Day, type DayReadings, MISSING } from '#domain';
import type { SiteDay } from './day-collector';

/** Readings from several sources of one rank, in memory. A later source wins, but its gaps erase nothing. */
export class SiteReadings {
  readonly bySite = new Map<string, Map<Day, DayReadings>>();

  overlay(days: Iterable<SiteDay>): void {
    for (const { site, day, wh } of days) {
      const readings = this.bySite.get(site) ?? new Map<Day, DayReadings>();
      this.bySite.set(site, readings);
      const earlier = readings.get(day);
      readings.set(
        day,
        earlier?.map((earlierWh, slot) => (wh[slot] === MISSING ? earlierWh : (wh[slot] ?? MISSING))) ?? wh,
      );
    }
  }

  *days(): Generator<SiteDay> {
    for (const [site, readings] of this.bySite) for (const [day, wh] of readings) yield { site, day, wh };
  }
}

import { type DayReadings, MISSING } from '../readings/day-readings';
import type { Day } from '../time/day';
import { type Slot, SLOTS_PER_DAY } from '../time/slot';

/** All that a measurement may know of a site. */
export interface Site {
  readonly readings: Pick<ReadonlyMap<Day, DayReadings>, 'get'>;
  /** Its past event days: see `pastEventDaysOf`. */
  readonly eventDays: ReadonlySet<Day>;
  /** The days that an operator has taken out of its baselines. */
  readonly excludedDays?: ReadonlySet<Day>;
  /** The first day of this customer's supply. Unset, the whole history is theirs. */
  readonly supplyStart?: Day;
  readonly isFlaggedAsExporting?: boolean;
}

/** Of the events that a site was called to. One that could not be answered counts as accepted. */
export function pastEventDaysOf(
  { pastEventDays }: { readonly pastEventDays?: 'called' | 'accepted' },
  calls: readonly { readonly day: Day; readonly isAccepted: boolean }[],
): Set<Day> {
  const days = new Set<Day>();
  for (const { day, isAccepted } of calls) if (isAccepted || pastEventDays !== 'accepted') days.add(day);
  return days;
}

/** The readings in `slots` of `day`, in Wh, with `MISSING` where there is none. */
export function readSlots(site: Site, day: Day, slots: readonly Slot[]): number[] {
  const readings = site.readings.get(day);
  return slots.map((slot) => readSlot(site, day, readings, slot));
}

/** The use in `slots` of `day`, in Wh, or null if any of them has no reading. */
export function useIn(site: Site, day: Day, slots: readonly Slot[]): number | null {
  const readings = site.readings.get(day);
  let useWh = 0;
  for (const slot of slots) {
    const wh = readSlot(site, day, readings, slot);
    if (wh === MISSING) return null;
    useWh += wh;
  }
  return useWh;
}

/** Adds each reading in `slots` of a day that has them all, so many times, to its total. */
export function addSlots(totals: number[], site: Site, day: Day, slots: readonly Slot[], times: number): void {
  const readings = site.readings.get(day);
  slots.forEach((slot, index) => (totals[index] = (totals[index] ?? 0) + times * readSlot(site, day, readings, slot)));
}

/** A negative slot lies in the day before. */
function readSlot(site: Site, day: Day, readings: DayReadings | undefined, slot: Slot): number {
  return (slot < 0 ? site.readings.get(day - 1)?.[slot + SLOTS_PER_DAY] : readings?.[slot]) ?? MISSING;
}

/** Whether the site is flagged as exporting, or has a negative reading from `firstDay` up to `endSlot` of `lastDay`. */
export function hasExported(site: Site, firstDay: Day, lastDay: Day, endSlot: Slot): boolean {
  if (site.isFlaggedAsExporting === true) return true;
  for (let day = firstDay; day <= lastDay; day += 1) {
    const readings = site.readings.get(day)?.subarray(0, day === lastDay ? endSlot : SLOTS_PER_DAY);
    if (readings?.some((wh) => wh < 0 && wh !== MISSING) === true) return true;
  }
  return false;
}

import {
  type Day,
  formatDay,
  formatSlotBoundary,
  formatWhAsKwh,
  parseEventTime,
  slotsBetween,
  SLOTS_PER_DAY,
} from '#domain';
import type { DemoCalendar } from './calendar';
import { byHalfHour } from './chance';
import { DEMO_SITES, type DemoSite } from './sites';

/** Percent of the peak, hour by hour. */
const CURVES = {
  household: [34, 28, 25, 24, 24, 28, 46, 66, 58, 48, 46, 50, 56, 52, 50, 54, 62, 80, 96, 100, 94, 82, 64, 46],
  company: [26, 25, 25, 24, 25, 27, 32, 46, 74, 92, 96, 98, 90, 98, 100, 98, 96, 92, 84, 66, 48, 36, 30, 27],
};
const SLOTS = slotsBetween(0, SLOTS_PER_DAY);
const LEAVES_HOME_SLOT = 16;
const STANDBY_PERCENT = 8;

/** A wide CSV. The same every time, so that a demo that was interrupted can be played again. */
export function demoReadings(calendar: DemoCalendar, from: Day, until: Day, more: readonly string[]): string {
  const rows = DEMO_SITES.flatMap((site, index) =>
    Array.from({ length: until - from }, (_, offset) => from + offset).map((day) =>
      [site.supplyPoint, formatDay(day), ...readingsOf(calendar, site, index, day)].join(),
    ),
  );
  return [['supply_point', 'date', ...SLOTS.map(formatSlotBoundary)].join(), ...rows, ...more].join('\n');
}

export function usualPercentAt(kind: DemoSite['kind'], slot: number): number {
  return byHalfHour(CURVES[kind], slot);
}

function readingsOf(calendar: DemoCalendar, site: DemoSite, seed: number, day: Day): string[] {
  const date = formatDay(day);
  const events = (calendar.eventDates.includes(date) ? calendar.eventsOn(date) : [])
    .filter(({ programId }) => programId === site.programId)
    .map((event) => ({ ...parseEventTime(event), sign: event.direction === 'up' ? 1 : -1 }));

  return SLOTS.map((slot) => {
    if (site.quirk === 'falls-silent' && date === calendar.eventDates.at(-1) && slot >= SLOTS_PER_DAY / 2) return '';
    const isAway = site.quirk === 'is-away' && events.length > 0 && slot >= LEAVES_HOME_SLOT;
    const usual = usualPercentAt(site.kind, slot);
    const wobble = ((day * 7 + seed * 3) % 11) + ((day * 3 + slot * slot + seed) % 7) - 8;
    const answer = events.find(({ startSlot, endSlot }) => slot >= startSlot && slot < endSlot)?.sign ?? 0;
    const percentOfPercent = (isAway ? STANDBY_PERCENT : usual) * (100 + wobble + answer * site.answersPercent);
    return formatWhAsKwh(Math.round((site.peakWh * percentOfPercent) / 10_000));
  });
}

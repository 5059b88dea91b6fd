import { mersenne, unsafeUniformIntDistribution } from 'pure-rand';
import { type Day, type DayReadings, MISSING, parseDay, SLOTS_PER_DAY } from '#domain';

export const PROGRAM = 'tokyo-gas-2024';
export const PERIOD = '2024-07';
export const [FIRST_DAY, LAST_DAY] = [parseDay('2024-07-01'), parseDay('2024-07-31')];

const HOURS = { start: '17:00', end: '20:00', direction: 'down' } as const;
export const [START_SLOT, END_SLOT] = [34, 40];

/** The first has few days behind it, and one is on a Sunday. */
export const EVENTS = [
  { id: 'e1', date: '2024-07-09', unitPrice: '33', ...HOURS },
  { id: 'e2', date: '2024-07-18', unitPrice: '45.5', ...HOURS },
  { id: 'e3', date: '2024-07-28', unitPrice: '20', ...HOURS },
  { id: 'e4', date: '2024-07-31', unitPrice: '60', ...HOURS },
] as const;
export type BenchEvent = (typeof EVENTS)[number];

const EVENT_DAYS = new Set(EVENTS.map(({ date }) => parseDay(date)));

export const supplyPointOf = (site: number): string => `03${String(site).padStart(20, '0')}`;
export const contractOf = (site: number): string => `c${site}`;

// A table of chance, so that any site's day can be made again at once, in any order.
const generator = mersenne(1);
const CHANCE = Uint16Array.from({ length: 1_000_003 }, () => unsafeUniformIntDistribution(0, 9999, generator));
/** From 0 to 9999. */
const chance = (place: number): number => CHANCE[place % CHANCE.length] ?? 0;

const wh = new Int32Array(SLOTS_PER_DAY);

/**
 * A made-up day, valid until the next call. Of the days, 1% have no row, 2% a gap, and 3% next to no use. One site in ten
 * has a meter that counts in whole kWh, which makes ties.
 */
export function readingsOf(site: number, day: Day): DayReadings | undefined {
  const place = (site * 64 + (day - FIRST_DAY)) * 53;
  const fate = chance(place);
  if (fate < 100) return undefined;

  const levelWh = (300 + chance(site * 7) / 5) * (fate >= 9700 ? 0.1 : 1);
  const saving = EVENT_DAYS.has(day) ? chance(place + 1) / 20_000 : 0;
  const stepWh = site % 10 === 0 ? 1000 : 1;
  for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
    const share = slot >= START_SLOT && slot < END_SLOT ? 1.5 - saving : 1;
    wh[slot] = Math.round((levelWh * share * (0.7 + chance(place + 3 + slot) / 16_000)) / stepWh) * stepWh;
  }
  const gapStart = chance(place + 2) % SLOTS_PER_DAY;
  return fate < 300 ? wh.fill(MISSING, gapStart, gapStart + 4) : wh;
}

export interface Reading {
  readonly site: number;
  readonly day: Day;
  readonly slot: number;
  readonly wh: number;
}

/** For one site in a hundred, in the events' hours of some day. */
export function correctionsOf(sites: number): Reading[] {
  return Array.from({ length: Math.ceil(sites / 100) }, (_, index) => ({
    site: index * 100,
    day: FIRST_DAY + (chance(index) % 31),
    slot: START_SLOT + (index % (END_SLOT - START_SLOT)),
    wh: chance(index + 1),
  }));
}

import { type Day, formatSlotStart, formatWhAsKwh, SLOTS_PER_DAY, slotsBetween } from '#domain';
import type { Dice } from './dice';

export interface Reading {
  readonly supplyPoint: string;
  readonly start: string;
  readonly kwh: string;
}

const SLOTS = slotsBetween(0, SLOTS_PER_DAY);
/** One day in this many lacks a reading: enough to change results, and too few to hold a close. */
const DAYS_PER_GAP = 20;

/** Makes up readings, and remembers the last word on each. */
export class Meters {
  private readonly latest = new Map<string, Reading>();

  constructor(private readonly dice: Dice) {}

  get all(): Reading[] {
    return [...this.latest.values()];
  }

  read(sites: readonly string[], days: readonly Day[]): Reading[] {
    return sites.flatMap((site) =>
      days.flatMap((day) => {
        const gap = this.dice.between(0, SLOTS_PER_DAY * DAYS_PER_GAP);
        return SLOTS.filter((slot) => slot !== gap).map((slot) => this.readSlot(site, day, slot));
      }),
    );
  }

  readSlot(supplyPoint: string, day: Day, slot: number): Reading {
    const reading = {
      supplyPoint,
      start: formatSlotStart(day, slot),
      kwh: formatWhAsKwh(this.dice.between(500, 9000)),
    };
    this.latest.set(supplyPoint + reading.start, reading);
    return reading;
  }
}

export function toCsv(readings: readonly Reading[]): string {
  return `supply_point,start,kwh\n${readings.map(({ supplyPoint, start, kwh }) => `${supplyPoint},${start},${kwh}\n`).join('')}`;
}

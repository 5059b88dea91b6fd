import { packedLength, unpackDay } from '#contracts';
import type { Day, DayReadings, Site } from '#domain';

const DAY_BYTES = 4;

type Readings = Site['readings'];

/** A site's days as PostgreSQL hands them over, end to end. A baseline looks at few of them, so each is unpacked on demand. */
export class PackedHistory implements Readings {
  /** Where a day's readings begin, until they are unpacked. */
  private readonly days = new Map<Day, number | DayReadings>();

  constructor(private readonly bytes: Buffer) {
    for (let start = 0; start < bytes.length; start += DAY_BYTES + packedLength(bytes, start + DAY_BYTES)) {
      this.days.set(bytes.readInt32BE(start), start + DAY_BYTES);
    }
  }

  get(day: Day): DayReadings | undefined {
    const held = this.days.get(day);
    if (typeof held !== 'number') return held;
    const wh = unpackDay(this.bytes, held);
    this.days.set(day, wh);
    return wh;
  }
}

/** Aggregates rows of `reading_days` for it. */
export const PACKED_HISTORY = `string_agg(int4send(date - date '1970-01-01') || packed_wh, '')`;

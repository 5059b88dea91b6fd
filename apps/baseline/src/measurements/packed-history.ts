import { packedLength, unpackDay } from '#contracts';
import type { Day, DayReadings, Site } from '#domain';

const DAY_BYTES = 4;

type Readings = Site['readings'];

/** A site's days as PostgreSQL hands them over, end to end. A baseline looks at few of them, so each is unpacked on demand. */
export class PackedHistory implements Readings {
  private readonly unpacked = new Map<Day, DayReadings>();

  constructor(private readonly bytes: Buffer) {}

  get(day: Day): DayReadings | undefined {
    const { bytes, unpacked } = this;
    if (unpacked.has(day)) return unpacked.get(day);
    for (let start = 0; start < bytes.length; start += DAY_BYTES + packedLength(bytes, start + DAY_BYTES)) {
      if (bytes.readInt32BE(start) === day) return unpacked.set(day, unpackDay(bytes, start + DAY_BYTES)).get(day);
    }
    return undefined;
  }
}

/** Aggregates rows of `reading_days` for it. */
export const PACKED_HISTORY = `string_agg(int4send(date - date '1970-01-01') || packed_wh, '')`;

import { SLOTS_PER_DAY } from '../time/slot';

/** One site's 48 readings of a day, in whole Wh. A slot without a reading holds `MISSING`. */
export type DayReadings = Int32Array;

/** The lowest 32-bit integer, far outside the range of a reading. */
export const MISSING = -(2 ** 31);

export function emptyDay(): DayReadings {
  return new Int32Array(SLOTS_PER_DAY).fill(MISSING);
}

import { SLOTS_PER_DAY } from '../time/slot';

/** One site's 48 readings of a day, in whole Wh. A slot without a reading holds `MISSING`. */
export type DayReadings = Int32Array;

/** The lowest 32-bit integer, far outside the range of a reading. */
export const MISSING = -(2 ** 31);

// Memory of its own costs a day more than all that is then done with it, so days are cut from a larger block.
const SLOTS_IN_A_BLOCK = 64 * SLOTS_PER_DAY;
let block = new Int32Array();
let used = 0;

export function emptyDay(): DayReadings {
  if (used === block.length) [block, used] = [new Int32Array(SLOTS_IN_A_BLOCK).fill(MISSING), 0];
  return block.subarray(used, (used += SLOTS_PER_DAY));
}

export function countReadings(wh: DayReadings): number {
  let count = 0;
  for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) if (wh[slot] !== MISSING) count += 1;
  return count;
}

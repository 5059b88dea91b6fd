import { type DayReadings, emptyDay, MISSING, SLOTS_PER_DAY, WHOLE_DAY } from '#domain';
import type { DayPart } from './day-batch';

// One site's day by itself: a byte that gives their width, and 48 little-endian integers of Wh.
// A household's fit in 16 bits without a sign, where the highest stands for "missing". Others take 32, as in memory.
const [NARROW, WIDE] = [2, 4];
const NARROW_MISSING = 0xffff;

export function packDay(wh: DayReadings): Buffer {
  const bytes = Buffer.allocUnsafe(lengthOf(NARROW));
  bytes[0] = NARROW;
  for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
    const value = wh[slot] ?? MISSING;
    if (value >= NARROW_MISSING || (value < 0 && value !== MISSING)) return packWide(wh);
    const narrow = value === MISSING ? NARROW_MISSING : value;
    bytes[1 + slot * NARROW] = narrow;
    bytes[2 + slot * NARROW] = narrow >> 8;
  }
  return bytes;
}

function packWide(wh: DayReadings): Buffer {
  const bytes = Buffer.allocUnsafe(lengthOf(WIDE));
  bytes[0] = WIDE;
  wh.forEach((value, slot) => bytes.writeInt32LE(value, 1 + slot * WIDE));
  return bytes;
}

export function unpackDay(bytes: Buffer, start = 0): DayReadings {
  const wh = emptyDay();
  if (bytes[start] === WIDE) {
    for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) wh[slot] = bytes.readInt32LE(start + 1 + slot * WIDE);
    return wh;
  }
  for (let slot = 0, at = start + 1; slot < SLOTS_PER_DAY; slot += 1, at += NARROW) {
    const narrow = (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8);
    if (narrow !== NARROW_MISSING) wh[slot] = narrow;
  }
  return wh;
}

function lengthOf(width: number): number {
  return 1 + SLOTS_PER_DAY * width;
}

/** A record is its supply point (22 bytes), day (4), revision (4) and packed readings. */
const [DAY, REVISION, READINGS] = [22, 26, 30];

/** A batch as release 0.1 staged and sent it. Some may still wait in a backup. */
export function splitWholeDays(bytes: Buffer): (DayPart & { readonly revision: number })[] {
  const days = [];
  for (let start = 0; start < bytes.length; start += READINGS + lengthOf(bytes.readUInt8(start + READINGS))) {
    days.push({
      site: bytes.toString('latin1', start, start + DAY),
      day: bytes.readInt32LE(start + DAY),
      revision: bytes.readInt32LE(start + REVISION),
      wh: unpackDay(bytes, start + READINGS),
      ...WHOLE_DAY,
    });
  }
  return days;
}

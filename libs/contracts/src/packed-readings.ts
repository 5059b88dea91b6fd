import { type Day, type DayReadings, emptyDay, MISSING, SLOTS_PER_DAY } from '#domain';

// A day's readings as they are stored and sent: a byte that gives their width, and 48 little-endian integers of Wh.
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

/** Of the packed day that begins at `start`. */
export function packedLength(bytes: Buffer, start: number): number {
  return lengthOf(bytes.readUInt8(start));
}

function lengthOf(width: number): number {
  return 1 + SLOTS_PER_DAY * width;
}

export interface PackedDay {
  readonly site: string;
  readonly day: Day;
  /** 0 until it is stored. */
  readonly revision: number;
  readonly packedWh: Buffer;
}

// In a batch, each is its supply point (22 bytes), day (4), revision (4) and readings.
const [DAY, REVISION, READINGS] = [22, 26, 30];

export function joinDays(days: readonly PackedDay[]): Buffer {
  const bytes = Buffer.allocUnsafe(days.reduce((length, { packedWh }) => length + READINGS + packedWh.length, 0));
  let start = 0;
  for (const { site, day, revision, packedWh } of days) {
    for (let index = 0; index < DAY; index += 1) bytes[start + index] = site.charCodeAt(index);
    bytes.writeInt32LE(day, start + DAY);
    bytes.writeInt32LE(revision, start + REVISION);
    bytes.set(packedWh, start + READINGS);
    start += READINGS + packedWh.length;
  }
  return bytes;
}

export function splitDays(bytes: Buffer): PackedDay[] {
  const days: PackedDay[] = [];
  for (let start = 0, site = ''; start < bytes.length;) {
    const end = start + READINGS + packedLength(bytes, start + READINGS);
    site = siteAt(bytes, start, site);
    days.push({
      site,
      day: bytes.readInt32LE(start + DAY),
      revision: bytes.readInt32LE(start + REVISION),
      packedWh: bytes.subarray(start + READINGS, end),
    });
    start = end;
  }
  return days;
}

/** The supply point at `start`. It is mostly the one before, whose string is then shared, and compared in no time. */
export function siteAt(bytes: Buffer, start: number, before: string): string {
  for (let index = DAY - 1; index >= 0; index -= 1) {
    if (bytes[start + index] !== before.charCodeAt(index)) return bytes.toString('latin1', start, start + DAY);
  }
  return before;
}

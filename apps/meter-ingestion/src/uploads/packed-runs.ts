import { type Day, MISSING, type Slot } from '#domain';
import type { ReadingRun } from '#meter-files';

// A run on its way to the store: supply point (22 bytes), day (4), line (4), first slot (1), count (1), Wh (4 each).
const [DAY, LINE, FIRST_SLOT, COUNT, WH] = [22, 26, 30, 31, 32];
const WH_BYTES = 4;

export function packRuns(runs: readonly ReadingRun[]): Buffer {
  const bytes = Buffer.allocUnsafe(runs.reduce((size, { wh }) => size + WH + wh.length * WH_BYTES, 0));
  let start = 0;
  for (const { site, day, line, firstSlot, wh } of runs) {
    bytes.write(site, start, 'latin1');
    bytes.writeInt32LE(day, start + DAY);
    bytes.writeUInt32LE(line, start + LINE);
    bytes.writeUInt8(firstSlot, start + FIRST_SLOT);
    bytes.writeUInt8(wh.length, start + COUNT);
    start += WH;
    for (let index = 0; index < wh.length; index += 1) start = bytes.writeInt32LE(wh[index] ?? MISSING, start);
  }
  return bytes;
}

export function* unpackRuns(bytes: Buffer): Generator<ReadingRun> {
  for (let start = 0; start < bytes.length;) {
    const site = bytes.toString('latin1', start, start + DAY);
    const day: Day = bytes.readInt32LE(start + DAY);
    const line = bytes.readUInt32LE(start + LINE);
    const firstSlot: Slot = bytes.readUInt8(start + FIRST_SLOT);
    const end = start + WH + bytes.readUInt8(start + COUNT) * WH_BYTES;
    const wh: number[] = [];
    for (start += WH; start < end; start += WH_BYTES) wh.push(bytes.readInt32LE(start));
    yield { site, day, line, firstSlot, wh };
  }
}

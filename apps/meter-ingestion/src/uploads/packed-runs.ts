import { MISSING } from '#domain';
import type { ReadingRun } from '#meter-files';

// A run in an upload's scratch file, in words of 32 bits: its supply point (6), day, line, first slot, count, and readings.
const [DAY, LINE, FIRST_SLOT, COUNT, WH] = [6, 7, 8, 9, 10];
const [WORD_BYTES, DIGITS] = [4, 22];

/** A growing list of packed runs. */
export class PackedRuns {
  private words = new Int32Array(1024);
  private letters = new Uint8Array(this.words.buffer);
  private length = 0;

  get bytes(): Buffer {
    return Buffer.from(this.words.buffer, 0, this.length * WORD_BYTES);
  }

  /** Returns how many bytes it has taken. */
  add({ site, day, line, firstSlot, wh }: ReadingRun): number {
    const start = this.length;
    this.length += WH + wh.length;
    if (this.length > this.words.length) this.grow();
    const { words, letters } = this;
    for (let index = 0; index < site.length; index += 1) letters[start * WORD_BYTES + index] = site.charCodeAt(index);
    words[start + DAY] = day;
    words[start + LINE] = line;
    words[start + FIRST_SLOT] = firstSlot;
    words[start + COUNT] = wh.length;
    for (let index = 0; index < wh.length; index += 1) words[start + WH + index] = wh[index] ?? MISSING;
    return (this.length - start) * WORD_BYTES;
  }

  clear(): void {
    this.length = 0;
  }

  private grow(): void {
    const earlier = this.words;
    this.words = new Int32Array(2 * earlier.length);
    this.words.set(earlier);
    this.letters = new Uint8Array(this.words.buffer);
  }
}

/** `bytes` must start at a whole word of its memory. */
export function* unpackRuns(bytes: Buffer): Generator<ReadingRun> {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / WORD_BYTES);
  for (let start = 0, site = ''; start < words.length;) {
    const end = start + WH + (words[start + COUNT] ?? 0);
    site = siteAt(bytes, start * WORD_BYTES, site);
    yield {
      site,
      day: words[start + DAY] ?? 0,
      line: (words[start + LINE] ?? 0) >>> 0,
      firstSlot: words[start + FIRST_SLOT] ?? 0,
      wh: words.subarray(start + WH, end),
    };
    start = end;
  }
}

/** The supply point at `start`. It is mostly the one before, whose string is then shared, and compared in no time. */
function siteAt(bytes: Buffer, start: number, before: string): string {
  for (let index = DIGITS - 1; index >= 0; index -= 1) {
    if (bytes[start + index] !== before.charCodeAt(index)) return bytes.toString('latin1', start, start + DIGITS);
  }
  return before;
}

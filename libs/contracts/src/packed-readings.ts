import { endianness } from 'node:os';
import { type DayReadings, SLOTS_PER_DAY } from '#domain';

/** A day's readings as stored and sent: 48 little-endian 32-bit integers of Wh, the lowest standing for "missing". */
export const PACKED_DAY_BYTES = SLOTS_PER_DAY * Int32Array.BYTES_PER_ELEMENT;

if (endianness() !== 'LE') throw new Error('Packed readings need a little-endian machine');

export function packIntegers(integers: Int32Array): Buffer {
  return Buffer.from(integers.buffer, integers.byteOffset, integers.byteLength);
}

/** Copies, because the bytes of a pooled buffer may not be aligned for 32-bit reads. */
export function unpackIntegers(bytes: Uint8Array): Int32Array {
  return new Int32Array(new Uint8Array(bytes).buffer);
}

/** Splits days that were packed end to end. */
export function unpackDays(bytes: Uint8Array): DayReadings[] {
  const wh = unpackIntegers(bytes);
  return Array.from({ length: wh.length / SLOTS_PER_DAY }, (_, index) =>
    wh.subarray(index * SLOTS_PER_DAY, (index + 1) * SLOTS_PER_DAY),
  );
}

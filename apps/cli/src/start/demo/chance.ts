import { createHash } from 'node:crypto';
import { itemAt } from '#domain';

/** 64 numbers from 0 to 255, the same for the same key. */
export function chanceOf(...key: readonly (string | number)[]): Buffer {
  return createHash('sha512').update(key.join()).digest();
}

/** A curve that is given hour by hour, in a slot. */
export function byHalfHour(hourly: readonly number[], slot: number): number {
  return (itemAt(hourly, slot >> 1) + itemAt(hourly, ((slot + 1) >> 1) % hourly.length)) >> 1;
}

import { SLOT_MINUTES, SLOTS_PER_DAY } from '#domain';
import { onlyHalfHours } from '../cells/times';
import { FileError } from '../file-error';
import { MOST_REMEMBERED } from '../limits';
import { phrase } from './phrases';

/** By one site's first rows. Leaving out the rows that do not fit would pass the others off as half hours. */
export function assertIsHalfHourly(writtenTicks: readonly number[], areCodes: boolean): void {
  const ticks = [...new Set(writtenTicks)].sort((a, b) => a - b);
  const steps = ticks.slice(1).map((tick, index) => Math.round((tick - (ticks[index] ?? 0)) * SLOT_MINUTES));
  const short = steps.filter((step) => step < SLOT_MINUTES);

  if (short.length > 2 && short.length * 4 > steps.length) {
    const minutes = short.reduce((a, b) => Math.min(a, b));
    throw new FileError(phrase('rows-too-close', { minutes, why: onlyHalfHours() }));
  }
  if (steps.length < 2) return;
  if (ticks.every((tick) => tick % SLOTS_PER_DAY === 0)) {
    throw new FileError(phrase('rows-are-days', { why: onlyHalfHours() }));
  }
  if (areCodes && ticks.length >= SLOTS_PER_DAY && ticks.every((tick) => tick % SLOTS_PER_DAY < 24)) {
    throw new FileError(phrase('rows-coded-by-hour', { why: onlyHalfHours(60) }));
  }
  if (steps.every((step) => step % 60 === 0) && steps.filter((step) => step === 60).length * 2 > steps.length) {
    throw new FileError(phrase('rows-are-hours', { why: onlyHalfHours(60) }));
  }
}

const MOST_STRAY_ROWS = 2;

/** The same for sites further down, of which only the rows off the half hour are seen. */
export class FinerRows {
  private readonly counts = new Map<string, number>();

  note(site: string, tick: number): void {
    const minutes = tick * SLOT_MINUTES;
    // A slip of the clock does not fall on a multiple of five minutes time after time.
    if (Math.abs(minutes - 5 * Math.round(minutes / 5)) > 0.001) return;
    const key = `${site} ${Math.floor(tick / SLOTS_PER_DAY)}`;
    const count = (this.counts.get(key) ?? 0) + 1;
    if (this.counts.size >= MOST_REMEMBERED) this.counts.clear();
    this.counts.set(key, count);
    if (count > MOST_STRAY_ROWS) {
      throw new FileError(phrase('rows-between-half-hours', { site, why: onlyHalfHours() }));
    }
  }
}

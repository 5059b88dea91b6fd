import type { Facts } from '../contracts/facts';
import { mostKwhAt } from '../contracts/voltage-limits';
import { type DayReadings, MISSING } from '../readings/day-readings';
import type { IsoDate } from '../time/dates';
import { SLOTS_PER_DAY } from '../time/slot';
import type { Measurement } from './measure';
import { isKept } from './reference-days';

/** Why a reading is taken, but deserves a look. */
export const DOUBT_KINDS = ['above-voltage', 'in-future', 'no-contract'] as const;
export type DoubtKind = (typeof DOUBT_KINDS)[number];

/** What a contract says of the readings at its site. */
export interface Supply {
  /** Null for an import's stand-in. */
  readonly startsOn: IsoDate | null;
  /** Oldest first. */
  readonly voltages: readonly { readonly from: IsoDate | null; readonly voltage: Facts['voltage'] }[];
}

/** Of the contract that runs on a date. Before the first, the site's wiring is taken to be as that has it. */
export function voltageOn(supplies: readonly Supply[], date: IsoDate): Facts['voltage'] {
  const inOrder = supplies
    .filter(({ startsOn }) => startsOn !== null)
    .sort((a, b) => ((a.startsOn ?? '') < (b.startsOn ?? '') ? -1 : 1));
  const supply = inOrder.findLast(({ startsOn }) => (startsOn ?? '') <= date) ?? inOrder[0];
  return supply?.voltages.findLast(({ from }) => (from ?? '') <= date)?.voltage ?? null;
}

export function isAboveVoltage(peakWh: number, voltage: Facts['voltage']): boolean {
  return peakWh > (mostKwhAt(voltage) ?? Infinity) * 1000;
}

/** A day's largest reading, of use or of export. */
export function peakWhOfDay(readings: DayReadings): number {
  let peak = 0;
  for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
    const wh = readings[slot] ?? MISSING;
    if (wh !== MISSING) peak = Math.max(peak, wh, -wh);
  }
  return peak;
}

/** A size that some reading behind a result has reached: a reference day shows only its mean over the event's hours. */
export function peakWhOf(measurement: Measurement): number | null {
  if (measurement.status !== 'measured') return null;
  const { selection, baseline, quantity } = measurement;
  let peak = 0;
  for (const wh of quantity.actualWh) peak = Math.max(peak, wh, -wh);
  for (const wh of baseline.adjustment?.actualWh ?? []) peak = Math.max(peak, wh, -wh);
  for (const parts of baseline.profileParts) peak = Math.max(peak, Math.abs(parts) / baseline.partsPerWh);
  for (const { verdict, useWh = 0 } of selection.days) {
    if (isKept(verdict)) peak = Math.max(peak, Math.abs(useWh) / quantity.actualWh.length);
  }
  return Math.floor(peak);
}

import { type PackedDay, unpackDay } from '#contracts';
import { type DayReadings, MISSING } from '#domain';
import type { SourcedDay } from './merge-day';
import { unpackSources } from './packed-sources';

/** Of one site, in one request. */
export const MOST_DAYS = 366;

export interface StoredDay extends PackedDay {
  readonly packedSources: Buffer;
  /** Their values stay underneath, for the day on which the void is lifted. */
  readonly voidSlots: Uint8Array;
}

export const NO_SLOTS: Uint8Array = new Uint8Array();

export function toSourcedDay({ packedWh, packedSources }: StoredDay): SourcedDay {
  return { wh: unpackDay(packedWh), sources: unpackSources(packedSources) };
}

/** The readings as everything downstream sees them. */
export function countingWh({ packedWh, voidSlots }: StoredDay): DayReadings {
  const wh = unpackDay(packedWh);
  for (const slot of voidSlots) wh[slot] = MISSING;
  return wh;
}

import { packDay } from '#contracts';
import { emptyDay, SLOTS_PER_DAY, slotsBetween } from '#domain';
import type { DayKey } from '#service-kit';
import { NO_SLOTS, type StoredDay } from '../days/stored-day';
import type { VoidSpan } from './void.entity';

/**
 * Those of these days whose void slots have changed. `stored` is by the index of the key. It goes by all of a site's voids,
 * so their order does not matter.
 */
export function withVoidsRenewed(
  keys: readonly DayKey[],
  stored: ReadonlyMap<number, StoredDay>,
  voids: readonly VoidSpan[],
): StoredDay[] {
  return keys.flatMap(({ site, day }, index) => {
    const isVoid = (slot: number): boolean =>
      voids.some(
        (each) =>
          each.supplyPoint === site &&
          each.fromTick <= day * SLOTS_PER_DAY + slot &&
          day * SLOTS_PER_DAY + slot < each.untilTick,
      );
    const voidSlots = Uint8Array.from(slotsBetween(0, SLOTS_PER_DAY).filter(isVoid));
    // A day without readings is stored too, to void those that are still to come.
    const earlier = stored.get(index) ?? {
      site,
      day,
      revision: 0,
      packedWh: packDay(emptyDay()),
      packedSources: Buffer.alloc(0),
      voidSlots: NO_SLOTS,
    };
    return Buffer.compare(voidSlots, earlier.voidSlots) === 0
      ? []
      : { ...earlier, voidSlots, revision: earlier.revision + 1 };
  });
}

import { packDay } from '#contracts';
import type { Sql } from '#database';
import { emptyDay, SLOTS_PER_DAY, slotsBetween } from '#domain';
import type { DayKey } from '#service-kit';
import { isBeforeEveryCut } from '../closes/close-marking';
import { loadDays, NO_SLOTS, type StoredDay } from '../days/stored-days';

/** Half hours since 1970 began in Japan. */
export interface VoidTicks {
  readonly fromTick: number;
  readonly untilTick: number;
}

const isInEffect = (upload: string): string =>
  `EXISTS (SELECT FROM uploads WHERE id = ${upload} AND ${isBeforeEveryCut('number')})`;

/** Those of these days whose void slots have changed. It goes by all voids, so their order does not matter. */
export async function withVoidsRenewed(sql: Sql, keys: readonly DayKey[]): Promise<StoredDay[]> {
  const voids = await sql.rows<VoidTicks & { site: string }>(
    `SELECT supply_point AS site, from_tick, until_tick FROM voids
     WHERE supply_point = ANY($1) AND ${isInEffect('voids.upload_id')} AND NOT ${isInEffect('lifting_upload_id')}`,
    [keys.map(({ site }) => site)],
  );
  const stored = await loadDays(sql, keys);

  return keys.flatMap(({ site, day }, index) => {
    const isVoid = (slot: number): boolean =>
      voids.some(
        (each) =>
          each.site === site &&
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

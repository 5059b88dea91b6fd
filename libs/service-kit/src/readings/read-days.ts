import type { Sql } from '#database';
import { type Day, type DayReadings, groupBy, inChunks, itemAt, type Site, type SlotRange, WHOLE_DAY } from '#domain';
import { type Address, type Block, blockOf, placeOf } from './addresses';
import { BlockDay, BlockReadings, type MarkedPart } from './block-day';
import type { DayBounds } from './day-bounds';
import { type BlockSpan, loadLayers, loadSlots } from './layers.store';
import type { AddressedSite } from './sites.store';

export type { BlockSpan } from './layers.store';

/** Of one block, about 4 MB. */
const MONTHS_PER_QUERY = 5;

/** The days that are stored for some sites, whole and with their marks: site by site, and each site's by date. */
export async function readDays(
  sql: Sql,
  sites: readonly AddressedSite[],
  /** In order, and each within a month. */
  stretches: readonly DayBounds[],
): Promise<MarkedPart[]> {
  const bySite = new Map(sites.map(({ site }): [string, MarkedPart[]] => [site, []]));
  for (const [block, ofBlock] of groupBy(sites, ({ address }) => blockOf(address))) {
    for (const some of inChunks(stretches, MONTHS_PER_QUERY)) {
      const stored = await loadLayers(
        sql,
        some.map((days) => ({ block, days })),
      );
      for (const [, layers] of [...stored].sort(([a], [b]) => a - b)) {
        const [{ day }, blockDay] = [itemAt(layers, 0), new BlockDay(layers)];
        for (const { site, address } of ofBlock) {
          const found = blockDay.dayAt(placeOf(address));
          if (found === undefined) continue;
          bySite.get(site)?.push({ site, day, ...WHOLE_DAY, wh: found.wh, marks: found.marks, changes: found.changes });
        }
      }
    }
  }
  return [...bySite.values()].flat();
}

export type ReadingsAt = (address: Address) => Site['readings'];

/**
 * Some slots of some blocks' days, each site's unpacked when it is asked for. Other slots read as missing, except on
 * a day on which a site of the block has exported.
 */
export async function readSlotsOfBlocks(sql: Sql, spans: readonly BlockSpan[], slots: SlotRange): Promise<ReadingsAt> {
  const byBlock = new Map<Block, Map<Day, BlockReadings>>(spans.map(({ block }) => [block, new Map()]));
  for (const layers of (await loadSlots(sql, spans, slots)).values()) {
    const { block, day } = itemAt(layers, 0);
    byBlock.get(block)?.set(day, new BlockReadings(layers));
  }
  return (address) => new UnpackedOnDemand(byBlock.get(blockOf(address)), placeOf(address));
}

/** A baseline looks at few of a site's days, and at each several times. */
class UnpackedOnDemand {
  private readonly days: Day[] = [];
  private readonly readings: (DayReadings | undefined)[] = [];

  constructor(
    private readonly block: ReadonlyMap<Day, BlockReadings> | undefined,
    private readonly place: number,
  ) {}

  get(day: Day): DayReadings | undefined {
    const index = this.days.indexOf(day);
    if (index >= 0) return this.readings[index];
    const wh = this.block?.get(day)?.readingsAt(this.place);
    this.days.push(day);
    this.readings.push(wh);
    return wh;
  }
}

import type { DayBatch } from '#contracts';
import { type Day, itemAt, type Slot, SLOTS_PER_DAY } from '#domain';
import { type Address, addressIn, type Block, blockOf, placeOf } from '#service-kit';

/** Something about a site has changed, from a slot of a day on: to that day's end, or to that of `lastDay`. */
export interface Change {
  readonly site: string;
  readonly day: Day;
  readonly firstSlot: Slot;
  readonly lastDay?: Day;
}

/** A tick is a half hour, counted from the start of 1970 in Japan. */
export interface Stretch {
  firstTick: number;
  lastDay: Day;
}

export interface ChangedSites extends Stretch {
  readonly block: Block;
  readonly places: number[];
}

/** One for each site. */
export function siteChangesIn({ sites, grids }: DayBatch): Change[] {
  const changes = sites.map((site) => ({
    site,
    day: Number.MAX_SAFE_INTEGER,
    firstSlot: 0,
    lastDay: Number.MIN_SAFE_INTEGER,
  }));
  for (const { day, grid } of grids) {
    for (const place of grid.places) {
      const change = itemAt(changes, place);
      change.lastDay = Math.max(change.lastDay, day);
      if (day > change.day) continue;
      change.day = day;
      change.firstSlot = grid.packed.firstSlot;
    }
  }
  return changes;
}

function widen(stretch: Stretch, { day, firstSlot, lastDay = day }: Change): Stretch {
  stretch.firstTick = Math.min(stretch.firstTick, day * SLOTS_PER_DAY + firstSlot);
  stretch.lastDay = Math.max(stretch.lastDay, lastDay);
  return stretch;
}

const noStretch = (): Stretch => ({ firstTick: Infinity, lastDay: -Infinity });

export function stretchOf(changes: readonly Change[]): Stretch {
  return changes.reduce(widen, noStretch());
}

/** The sites of a block whose changes have the same stretch, together. */
export function byBlockAndStretch(changes: readonly Change[], addresses: ReadonlyMap<string, Address>): ChangedSites[] {
  const stretches = new Map<Address, Stretch>();
  for (const change of changes) {
    const address = addressIn(addresses, change.site);
    stretches.set(address, widen(stretches.get(address) ?? noStretch(), change));
  }

  const groups = new Map<string, ChangedSites>();
  let group: ChangedSites | undefined;
  for (const [address, { firstTick, lastDay }] of stretches) {
    const block = blockOf(address);
    if (group?.block !== block || group.firstTick !== firstTick || group.lastDay !== lastDay) {
      const key = `${block} ${firstTick} ${lastDay}`;
      group = groups.get(key) ?? { block, firstTick, lastDay, places: [] };
      groups.set(key, group);
    }
    group.places.push(placeOf(address));
  }
  return [...groups.values()];
}

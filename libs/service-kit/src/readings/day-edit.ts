import { type DayBatch, type DayPart, extentOf, sitesIn } from '#contracts';
import type { Sql, Transaction } from '#database';
import { groupBy, inChunks, itemAt, SLOTS_PER_DAY, sum } from '#domain';
import { type Address, addressIn, blockOf, placeOf } from './addresses';
import { BlockDay, type Layer, type MarkedDay, type MarkedPart, type NewLayer, packLayer } from './block-day';
import type { DayKey } from './day-bounds';
import {
  type BlockDayKey,
  deleteLayers,
  idOf,
  insertLayers,
  loadLayers,
  loadStacks,
  type NumberedLayer,
  type Stack,
} from './layers.store';
import { cutByBlock, layerOfPiece, type Piece } from './pieces';
import { ensureAddresses, findAddresses } from './sites.store';

/** A live feed's day is folded by its last half hour. */
const MOST_LAYERS = SLOTS_PER_DAY - 1;
/** To the cells of a full day. More are cells that later layers hide. */
const MOST_CELLS = 1.25;
/** About 20 MB. A few scattered sites can touch tens of thousands. */
const BLOCK_DAYS_AT_ONCE = 256;

type Addresses = ReadonlyMap<string, Address>;

/** What is to be stored of the batches that an edit began with. */
export interface DayChanges {
  /** Those that `split` found new, as they are. */
  readonly batches?: readonly { readonly batch: DayBatch; readonly mark: number }[];
  /** Parts of the others, as they are to stand. */
  readonly parts: readonly MarkedPart[];
}

export type StoredDays = Pick<DayEdit, 'split' | 'find' | 'marks'>;

/**
 * What is stored where some batches of days would go, and the way to store them. A batch adds layers, and reads nothing
 * unless they would hide some of another, so a half hour costs the same however much of its day is there.
 */
export class DayEdit {
  /** Those that have something stored on a day that a batch comes near. */
  private readonly metSites = new Set<string>();
  /** These two go by the ids of the blocks' days. */
  private readonly stacks = new Map<number, Stack>();
  private readonly days = new Map<number, ReadonlyMap<number, MarkedDay>>();

  private constructor(readonly addresses: Addresses) {}

  /** The caller holds the sites' shards until it has saved. Sites that are new get their addresses. */
  static async begin(tx: Transaction, batches: readonly DayBatch[]): Promise<DayEdit> {
    return new DayEdit(await ensureAddresses(tx, sitesIn(batches))).load(tx, batches);
  }

  /** Writes nothing, and cannot save. */
  static async look(sql: Sql, batches: readonly DayBatch[]): Promise<StoredDays> {
    const addresses = await findAddresses(sql, sitesIn(batches));
    const known = batches.flatMap((batch) => batch.filterSites((site) => addresses.has(site)));
    return new DayEdit(addresses).load(sql, known);
  }

  /** Into the sites that have nothing stored in any of its slots, which stay packed, and the parts of the others. */
  split(batch: DayBatch): { added: DayBatch[]; others: DayPart[] } {
    const { metSites } = this;
    if (metSites.size === 0) return { added: [batch], others: [] };
    return {
      added: batch.filterSites((site) => !metSites.has(site)),
      others: batch.filterSites((site) => metSites.has(site)).flatMap((met) => met.unpack()),
    };
  }

  /** Every mark that `find` can give. */
  get marks(): Set<number> {
    const marks = new Set<number>();
    for (const ofBlock of this.days.values()) {
      for (const day of ofBlock.values()) {
        day.marks.forEach((mark, slot, all) => mark === all[slot - 1] || marks.add(mark));
      }
    }
    return marks;
  }

  /** The whole of a part's day. Undefined only if nothing is stored in the part's slots. */
  find({ site, day }: DayKey): MarkedDay | undefined {
    const address = this.days.size === 0 ? undefined : this.addresses.get(site);
    return address === undefined
      ? undefined
      : this.days.get(idOf({ block: blockOf(address), day }))?.get(placeOf(address));
  }

  /** Once. */
  async save(tx: Transaction, { batches = [], parts }: DayChanges): Promise<void> {
    const layers = [
      ...batches.flatMap(({ batch, mark }) =>
        cutByBlock(batch, this.addresses).map((piece) => ({
          block: piece.block,
          day: piece.day,
          layer: layerOfPiece(piece, mark),
        })),
      ),
      ...layersOf(parts, this.addresses),
    ];
    const changed = [...groupBy(layers, idOf)].map(([id, ofBlockDay]) => {
      const [[{ block, day }], stack] = [ofBlockDay, this.stacks.get(id)];
      if (stack === undefined) throw new Error('An edit saves only the days that it began with');
      const added = ofBlockDay.map(({ layer }) => layer);
      return { key: { block, day }, added, lastNumber: stack.lastNumber, folds: isWorthFolding(stack, added) };
    });
    const numbered = ({ key, lastNumber }: (typeof changed)[number], layers: readonly NewLayer[]): NumberedLayer[] =>
      layers.map((layer, index) => ({ number: lastNumber + 1 + index, ...key, ...layer }));

    await insertLayers(
      tx,
      changed.flatMap((each) => (each.folds ? [] : numbered(each, each.added))),
    );
    const folding = changed.filter(({ folds }) => folds);
    for (const some of inChunks(folding, BLOCK_DAYS_AT_ONCE)) {
      const keys = some.map(({ key }) => key);
      const earlier = await loadLayersOf(tx, keys);
      await deleteLayers(tx, keys);
      await insertLayers(
        tx,
        some.flatMap((each) => {
          return numbered(each, [new BlockDay([...(earlier.get(idOf(each.key)) ?? []), ...each.added]).fold()]);
        }),
      );
    }
  }

  private async load(sql: Sql, batches: readonly DayBatch[]): Promise<this> {
    const all = batches.flatMap((batch) => cutByBlock(batch, this.addresses));
    const hiding: Piece[] = [];
    (await loadStacks(sql, all)).forEach((stack, index) => {
      const piece = itemAt(all, index);
      if (stack.overlapsArea) hiding.push(piece);
      const { firstPlace, lastPlace } = this.stacks.get(idOf(piece)) ?? stack;
      const span = {
        firstPlace: Math.min(firstPlace, stack.firstPlace),
        lastPlace: Math.max(lastPlace, stack.lastPlace),
      };
      this.stacks.set(idOf(piece), Object.assign(stack, span));
    });

    for (const some of inChunks(groupBy(hiding, idOf), BLOCK_DAYS_AT_ONCE)) {
      const layers = await loadLayersOf(
        sql,
        some.map(([, [first]]) => first),
      );
      for (const [id, pieces] of some) {
        const stored = new BlockDay(layers.get(id) ?? []);
        const found = new Map<number, MarkedDay>();
        for (const { sites, sources, places } of pieces) {
          places.forEach((place, index) => {
            const day = stored.dayAt(place);
            if (day === undefined) return;
            found.set(place, day);
            this.metSites.add(itemAt(sites, itemAt(sources, index)));
          });
        }
        this.days.set(id, found);
      }
    }
    return this;
  }
}

function layersOf(parts: readonly MarkedPart[], addresses: Addresses): (BlockDayKey & { layer: NewLayer })[] {
  return [...groupBy(parts, extentOf).values()].flatMap((alike) => {
    const columns = alike.map(({ site, wh, marks, changes }) => {
      const address = addressIn(addresses, site);
      return { address, place: placeOf(address), wh, marks, changes };
    });
    columns.sort((a, b) => a.address - b.address);
    return [...groupBy(columns, ({ address }) => blockOf(address))].map(([block, ofBlock]) => ({
      block,
      day: alike[0].day,
      layer: packLayer(alike[0], ofBlock),
    }));
  });
}

function isWorthFolding(stack: Stack, added: readonly NewLayer[]): boolean {
  const cellCount = stack.cellCount + sum(added.map((layer) => layer.cellCount));
  const places = stack.lastPlace - stack.firstPlace + 1;
  return stack.layers + added.length > MOST_LAYERS || cellCount > MOST_CELLS * places * SLOTS_PER_DAY;
}

function loadLayersOf(sql: Sql, keys: readonly BlockDayKey[]): Promise<Map<number, Layer[]>> {
  return loadLayers(
    sql,
    keys.map(({ block, day }) => ({ block, days: [day, day] })),
  );
}

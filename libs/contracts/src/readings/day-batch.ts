import {
  type Day,
  type DayReadings,
  emptyDay,
  groupBy,
  itemAt,
  joined,
  type SlotRange,
  SLOTS_PER_DAY,
  sum,
} from '#domain';
import { type Column, Grid, type PackedGrid, packGrid } from './grid';

/** Some slots of a site's day. What `wh` has in the others is not part of it. */
export interface DayPart extends SlotRange {
  readonly site: string;
  readonly day: Day;
  readonly wh: DayReadings;
}

/** Its places are those of its sites in their batch's list. */
export interface DayGrid {
  readonly day: Day;
  readonly grid: Grid;
}

// A batch is the number of its sites, their supply points at two digits a byte, and a grid for each day and range of slots.
// Before a grid's widths and cells stand its day, its slots, its first place and their two lengths.
const [COUNT_BYTES, SITE_BYTES] = [4, 11];
const [DAY, FIRST_SLOT, END_SLOT, FIRST_PLACE, WIDTHS_LENGTH, CELLS_LENGTH, HEADER_BYTES] = [0, 4, 5, 6, 10, 14, 18];

/** In base64, under a broker's default limit for a message. */
const MOST_BATCH_BYTES = 640_000;
/** As many of households' whole days fit. */
export const MOST_BATCH_PARTS = 6000;

/** Parts with the same number have the same day and slots. */
export function extentOf({ day, firstSlot, endSlot }: Omit<DayPart, 'site' | 'wh'>): number {
  return (day * SLOTS_PER_DAY + firstSlot) * SLOTS_PER_DAY + (endSlot - 1);
}

/** Parts of days as they are staged and sent, at most one for each site and day. It unpacks only what is asked for. */
export class DayBatch {
  private unpackedSites: string[] | undefined;
  private openedGrids: DayGrid[] | undefined;

  constructor(readonly bytes: Buffer) {}

  static of(parts: readonly DayPart[]): DayBatch {
    return DayBatch.ofSites([...groupBy(parts, ({ site }) => site).values()]);
  }

  /**
   * Batches that fit into a message, of each site's parts, in the order given. A site is split only if it does not fit
   * alone: one that was measured on half of its days would get a correction, and then its reversal.
   */
  static fitting(sites: Iterable<readonly DayPart[]>): DayBatch[] {
    const groups: (readonly DayPart[])[][] = [];
    let [group, room]: [(readonly DayPart[])[], number] = [[], 0];
    for (const parts of sites) {
      if (parts.length > room) {
        groups.push((group = []));
        room = MOST_BATCH_PARTS;
      }
      group.push(parts);
      room -= parts.length;
    }
    return groups.flatMap((each) => DayBatch.packOrHalve(each));
  }

  get sites(): readonly string[] {
    const { bytes } = this;
    let start = COUNT_BYTES;
    return (this.unpackedSites ??= Array.from({ length: bytes.readInt32LE() }, () =>
      bytes.toString('hex', start, (start += SITE_BYTES)),
    ));
  }

  get grids(): readonly DayGrid[] {
    return (this.openedGrids ??= [...gridsIn(this.bytes)]);
  }

  countReadings(): number {
    return sum(this.grids.map(({ grid }) => grid.countReadings()));
  }

  unpack(): DayPart[] {
    const parts: DayPart[] = [];
    for (const { day, grid } of this.grids) {
      const { firstSlot, endSlot } = grid.packed;
      for (const place of grid.places) {
        parts.push({ site: itemAt(this.sites, place), day, firstSlot, endSlot, wh: grid.readInto(place, emptyDay()) });
      }
    }
    return parts;
  }

  /** Without unpacking it. None, if no site is kept. */
  filterSites(isKept: (site: string) => boolean): DayBatch[] {
    const kept: string[] = [];
    const newPlaces = this.sites.map((site) => (isKept(site) ? kept.push(site) - 1 : -1));
    if (kept.length === 0 || kept.length === newPlaces.length) return kept.length === 0 ? [] : [this];
    const grids = this.grids.flatMap(({ day, grid }) => {
      const places = grid.places.filter((place) => newPlaces[place] !== -1);
      if (places.length === 0) return [];
      const picked = grid.pick(
        places,
        places.map((place) => itemAt(newPlaces, place)),
      );
      return { day, packed: picked };
    });
    return [DayBatch.ofGrids(kept, grids)];
  }

  /** None, if no part is kept. */
  filter(isKept: (part: DayPart) => boolean): DayBatch[] {
    const kept = this.unpack().filter(isKept);
    return kept.length === 0 ? [] : [DayBatch.of(kept)];
  }

  private static packOrHalve(sites: readonly (readonly DayPart[])[]): DayBatch[] {
    const batch = DayBatch.ofSites(sites);
    if (batch.bytes.length <= MOST_BATCH_BYTES) return [batch];
    const halves = sites.length > 1 ? halvesOf(sites) : halvesOf(itemAt(sites, 0)).map((half) => [half]);
    return halves.flatMap((half) => DayBatch.packOrHalve(half));
  }

  private static ofSites(sites: readonly (readonly DayPart[])[]): DayBatch {
    const alike = new Map<number, { first: DayPart; columns: Column[] }>();
    sites.forEach((parts, place) => {
      for (const part of parts) {
        let grid = alike.get(extentOf(part));
        if (grid === undefined) alike.set(extentOf(part), (grid = { first: part, columns: [] }));
        grid.columns.push({ place, wh: part.wh });
      }
    });
    return DayBatch.ofGrids(
      sites.map((parts) => parts[0]?.site ?? ''),
      [...alike.values()].map(({ first, columns }) => ({ day: first.day, packed: packGrid(first, columns) })),
    );
  }

  private static ofGrids(sites: readonly string[], grids: readonly { day: Day; packed: PackedGrid }[]): DayBatch {
    const count = Buffer.alloc(COUNT_BYTES);
    count.writeInt32LE(sites.length);
    const bytesOfGrids = grids.flatMap(({ day, packed }) => bytesOfGrid(day, packed));
    return new DayBatch(Buffer.concat([count, Buffer.from(sites.join(''), 'hex'), ...bytesOfGrids]));
  }
}

/** One that is in several batches comes as often. */
export function sitesIn(batches: readonly DayBatch[]): string[] {
  return joined(batches.map(({ sites }) => sites));
}

function bytesOfGrid(day: Day, { firstSlot, endSlot, firstPlace, widths, cells }: PackedGrid): Buffer[] {
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeInt32LE(day, DAY);
  header.writeUInt8(firstSlot, FIRST_SLOT);
  header.writeUInt8(endSlot, END_SLOT);
  header.writeInt32LE(firstPlace, FIRST_PLACE);
  header.writeInt32LE(widths.length, WIDTHS_LENGTH);
  header.writeInt32LE(cells.length, CELLS_LENGTH);
  return [header, widths, cells];
}

function* gridsIn(bytes: Buffer): Generator<DayGrid> {
  for (let start = COUNT_BYTES + bytes.readInt32LE() * SITE_BYTES; start < bytes.length;) {
    const header = bytes.subarray(start, (start += HEADER_BYTES));
    const grid = new Grid({
      firstSlot: header.readUInt8(FIRST_SLOT),
      endSlot: header.readUInt8(END_SLOT),
      firstPlace: header.readInt32LE(FIRST_PLACE),
      widths: bytes.subarray(start, (start += header.readInt32LE(WIDTHS_LENGTH))),
      cells: bytes.subarray(start, (start += header.readInt32LE(CELLS_LENGTH))),
    });
    yield { day: header.readInt32LE(DAY), grid };
  }
}

function halvesOf<Item>(items: readonly Item[]): Item[][] {
  const half = Math.floor(items.length / 2);
  return [items.slice(0, half), items.slice(half)];
}

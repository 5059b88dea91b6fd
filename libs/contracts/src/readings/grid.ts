import { type DayReadings, itemAt, MISSING, type SlotRange } from '#domain';

// Some slots of one day for some of a list of sites, as they are stored and sent. Each of these sites has a column.
// The cells lie slot after slot, so that a few slots of all sites are one run of bytes. They are little-endian integers
// of Wh: a household's take 16 bits without a sign, where the highest stands for "missing", and others 32, as in memory.
const [ABSENT, NARROW, WIDE] = [0, 1, 2];
const NARROW_MISSING = 0xffff;
const PLACES_IN_A_BYTE = 4;

export interface PackedGrid extends SlotRange {
  readonly firstPlace: number;
  /** Two bits for each place from the first on: the width of its cells in 16 bits, or 0 if it has none. */
  readonly widths: Buffer;
  readonly cells: Buffer;
}

export interface Column {
  readonly place: number;
  readonly wh: DayReadings;
}

/** Of at least one column, in order of place. */
export function packGrid(range: SlotRange, columns: readonly Column[]): PackedGrid {
  const { firstSlot, endSlot } = range;
  const widths = columns.map(({ wh }) => (fitsNarrow(wh, range) ? NARROW : WIDE));
  const { packed, stride } = emptyGrid(
    range,
    columns.map(({ place }) => place),
    widths,
  );
  const view = viewOf(packed.cells);
  let start = 0;
  columns.forEach(({ wh }, column) => {
    const isWide = widths[column] === WIDE;
    for (let slot = firstSlot, at = start; slot < endSlot; slot += 1, at += stride) {
      const value = wh[slot] ?? MISSING;
      if (isWide) view.setInt32(at, value, true);
      else view.setUint16(at, value === MISSING ? NARROW_MISSING : value, true);
    }
    start += isWide ? 4 : 2;
  });
  return packed;
}

/** Reads a packed grid, a column at a time. */
export class Grid {
  readonly places: number[] = [];
  /** For each place from the first on, its column, or -1. */
  private readonly columns: number[] = [];
  /** Where each column's first cell is. */
  private readonly starts: number[] = [];
  private readonly stride: number;
  private readonly view: DataView;

  constructor(readonly packed: PackedGrid) {
    const { firstPlace, widths, cells } = packed;
    let start = 0;
    for (let index = 0; index < widths.length * PLACES_IN_A_BYTE; index += 1) {
      const width = widthAt(widths, index);
      this.columns.push(width === ABSENT ? -1 : this.places.length);
      if (width === ABSENT) continue;
      this.places.push(firstPlace + index);
      this.starts.push(start);
      start += 2 * width;
    }
    this.stride = start;
    this.view = viewOf(cells);
  }

  has(place: number): boolean {
    const index = place - this.packed.firstPlace;
    return index >= 0 && index < this.columns.length && this.columns[index] !== -1;
  }

  /** This and the other methods that take a place ask for one that the grid has. */
  columnOf(place: number): number {
    return this.columns[place - this.packed.firstPlace] ?? -1;
  }

  isWideAt(place: number): boolean {
    return widthAt(this.packed.widths, place - this.packed.firstPlace) === WIDE;
  }

  /** Overwrites the grid's slots of `wh`, gaps included. */
  readInto(place: number, wh: DayReadings): DayReadings {
    const { view, stride } = this;
    const { firstSlot, endSlot } = this.packed;
    const isWide = this.isWideAt(place);
    for (let slot = firstSlot, at = this.startOf(place); slot < endSlot; slot += 1, at += stride) {
      const value = isWide ? view.getInt32(at, true) : view.getUint16(at, true);
      wh[slot] = !isWide && value === NARROW_MISSING ? MISSING : value;
    }
    return wh;
  }

  /** The columns at `places` as a grid of their own, where they have `newPlaces`, which rise. Nothing is unpacked. */
  pick(places: readonly number[], newPlaces: readonly number[]): PackedGrid {
    const { view, stride } = this;
    const widths = places.map((place) => (this.isWideAt(place) ? WIDE : NARROW));
    const { packed } = emptyGrid(this.packed, newPlaces, widths);
    const halves: number[] = [];
    places.forEach((place, column) => {
      halves.push(this.startOf(place));
      if (widths[column] === WIDE) halves.push(this.startOf(place) + 2);
    });

    const picked = viewOf(packed.cells);
    for (let row = 0, at = 0; at < packed.cells.length; row += stride) {
      for (let half = 0; half < halves.length; half += 1, at += 2) {
        picked.setUint16(at, view.getUint16(row + (halves[half] ?? 0), true), true);
      }
    }
    return packed;
  }

  countReadings(): number {
    const { view, stride } = this;
    const end = view.byteLength;
    let count = 0;
    for (const place of this.places) {
      const isWide = this.isWideAt(place);
      for (let at = this.startOf(place); at < end; at += stride) {
        if (isWide ? view.getInt32(at, true) !== MISSING : view.getUint16(at, true) !== NARROW_MISSING) count += 1;
      }
    }
    return count;
  }

  private startOf(place: number): number {
    return this.starts[this.columnOf(place)] ?? 0;
  }
}

/** Its cells are still to be written. */
function emptyGrid(
  { firstSlot, endSlot }: SlotRange,
  places: readonly number[],
  columnWidths: readonly number[],
): { packed: PackedGrid; stride: number } {
  const firstPlace = itemAt(places, 0);
  const widths = Buffer.alloc(Math.floor((itemAt(places, places.length - 1) - firstPlace) / PLACES_IN_A_BYTE) + 1);
  let stride = 0;
  places.forEach((place, column) => {
    const width = columnWidths[column] ?? ABSENT;
    const index = place - firstPlace;
    widths[index >> 2] = (widths[index >> 2] ?? 0) | (width << (2 * (index % PLACES_IN_A_BYTE)));
    stride += 2 * width;
  });
  const cells = Buffer.allocUnsafe(stride * (endSlot - firstSlot));
  return { packed: { firstSlot, endSlot, firstPlace, widths, cells }, stride };
}

function fitsNarrow(wh: DayReadings, { firstSlot, endSlot }: SlotRange): boolean {
  for (let slot = firstSlot; slot < endSlot; slot += 1) {
    const value = wh[slot] ?? MISSING;
    if (value >= NARROW_MISSING || (value < 0 && value !== MISSING)) return false;
  }
  return true;
}

function widthAt(widths: Buffer, index: number): number {
  return ((widths[index >> 2] ?? 0) >> (2 * (index % PLACES_IN_A_BYTE))) & 3;
}

function viewOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

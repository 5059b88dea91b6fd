import { type DayPart, Grid, type PackedGrid, packGrid } from '#contracts';
import { type DayReadings, emptyDay, itemAt, MISSING, type SlotRange, slotsCovering } from '#domain';
import { BLOCK_SITES } from './addresses';
import { expandRuns, RunsWriter } from './runs';

/** A site's day as it is stored. */
export interface MarkedDay {
  readonly wh: DayReadings;
  /** For each slot, a number by which the service judges what comes for it later. It is 0 where nothing was ever stored. */
  readonly marks: Int32Array;
  /** How often the day has changed. In what is saved, how often it changes by that. */
  readonly changes: number;
}

export interface MarkedPart extends DayPart, MarkedDay {}

export interface MarkedColumn extends MarkedDay {
  readonly place: number;
}

/** Some slots of a day for some sites of a block, as they stood when it was written. */
export interface Layer extends PackedGrid {
  /** Runs: a number for each column. */
  readonly changes: Buffer;
  /** Runs: a number for each cell, in the cells' order. */
  readonly marks: Buffer;
}

export interface NewLayer extends Layer {
  readonly lastPlace: number;
  readonly cellCount: number;
  readonly hasNegative: boolean;
}

/** Days that share one such array are packed much faster. */
export function uniformMarks(mark: number): Int32Array {
  return emptyDay().fill(mark);
}

/** Of at least one column, in order of place. */
export function packLayer(range: SlotRange, columns: readonly MarkedColumn[]): NewLayer {
  const [changes, marks, first] = [new RunsWriter(), new RunsWriter(), itemAt(columns, 0)];
  for (const column of columns) changes.add(column.changes);
  const sharesMarks = columns.every((column) => column.marks === first.marks);
  for (let slot = range.firstSlot; slot < range.endSlot; slot += 1) {
    if (sharesMarks) marks.add(itemAt(first.marks, slot), columns.length);
    else for (const column of columns) marks.add(column.marks[slot] ?? 0);
  }
  return {
    changes: changes.finish(),
    ...packGrid(range, columns),
    marks: marks.finish(),
    lastPlace: itemAt(columns, columns.length - 1).place,
    cellCount: columns.length * (range.endSlot - range.firstSlot),
    hasNegative: columns.some(({ wh }) => hasNegative(wh, range)),
  };
}

export function hasNegative(wh: DayReadings, { firstSlot, endSlot }: SlotRange): boolean {
  for (let slot = firstSlot; slot < endSlot; slot += 1) if ((wh[slot] ?? 0) < 0 && wh[slot] !== MISSING) return true;
  return false;
}

/** The readings of one block on one day: its grids, each laid over those before. */
export class BlockReadings {
  protected readonly grids: readonly Grid[];

  constructor(layers: readonly PackedGrid[]) {
    this.grids = layers.map((layer) => new Grid(layer));
  }

  readingsAt(place: number): DayReadings | undefined {
    let wh: DayReadings | undefined;
    for (const grid of this.grids) if (grid.has(place)) wh = grid.readInto(place, wh ?? emptyDay());
    return wh;
  }
}

/** The same with its marks, for those who change it. */
export class BlockDay extends BlockReadings {
  private readonly expanded: { changes: Int32Array; marks: Int32Array }[] = [];

  constructor(private readonly layers: readonly Layer[]) {
    super(layers);
  }

  dayAt(place: number): MarkedColumn | undefined {
    const wh = this.readingsAt(place);
    if (wh === undefined) return undefined;
    const day = { place, wh, marks: uniformMarks(0), changes: 0 };
    this.grids.forEach((grid, index) => {
      if (!grid.has(place)) return;
      const { firstSlot, endSlot } = grid.packed;
      const columns = grid.places.length;
      const column = grid.columnOf(place);
      const { changes, marks } = this.expand(index);
      day.changes += changes[column] ?? 0;
      for (let slot = firstSlot, at = column; slot < endSlot; slot += 1, at += columns) {
        day.marks[slot] = marks[at] ?? 0;
      }
    });
    return day;
  }

  /** One layer that says the same as all. */
  fold(): NewLayer {
    const days = Array.from({ length: BLOCK_SITES }, (_, place) => this.dayAt(place));
    return packLayer(
      slotsCovering(this.layers),
      days.filter((day) => day !== undefined),
    );
  }

  private expand(index: number): { changes: Int32Array; marks: Int32Array } {
    const known = this.expanded[index];
    if (known !== undefined) return known;
    const { changes, marks, firstSlot, endSlot } = itemAt(this.layers, index);
    const columns = itemAt(this.grids, index).places.length;
    return (this.expanded[index] = {
      changes: expandRuns(changes, columns),
      marks: expandRuns(marks, columns * (endSlot - firstSlot)),
    });
  }
}

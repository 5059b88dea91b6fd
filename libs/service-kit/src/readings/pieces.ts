import type { DayBatch, Grid } from '#contracts';
import { emptyDay } from '#domain';
import { type Address, addressIn, blockOf, placeOf } from './addresses';
import { hasNegative, type NewLayer } from './block-day';
import type { Area } from './layers.store';
import { RunsWriter } from './runs';

/** The columns of one of a batch's grids that are of one block. */
export interface Piece extends Area {
  /** The batch's. */
  readonly sites: readonly string[];
  readonly grid: Grid;
  /** Where they are in the grid. */
  readonly sources: number[];
  /** And in the block, rising. */
  readonly places: number[];
}

export function cutByBlock({ sites, grids }: DayBatch, addresses: ReadonlyMap<string, Address>): Piece[] {
  const listed = sites.map((site) => addressIn(addresses, site));
  const addressAt = (source: number): Address => listed[source] ?? 0;
  const isInOrder = listed.every((address, source) => source === 0 || address > addressAt(source - 1));

  return grids.flatMap(({ day, grid }) => {
    const { firstSlot, endSlot } = grid.packed;
    const pieces: { -readonly [Name in keyof Piece]: Piece[Name] }[] = [];
    let piece: (typeof pieces)[number] | undefined;
    for (const source of isInOrder ? grid.places : grid.places.toSorted((a, b) => addressAt(a) - addressAt(b))) {
      const block = blockOf(addressAt(source));
      const place = placeOf(addressAt(source));
      if (piece?.block !== block) {
        piece = {
          block,
          day,
          firstSlot,
          endSlot,
          firstPlace: place,
          lastPlace: place,
          sites,
          grid,
          sources: [],
          places: [],
        };
        pieces.push(piece);
      }
      piece.lastPlace = place;
      piece.sources.push(source);
      piece.places.push(place);
    }
    return pieces;
  });
}

/** As one change of each of its days, and with one mark for all its cells. */
export function layerOfPiece({ grid, sources, places, lastPlace, firstSlot, endSlot }: Piece, mark: number): NewLayer {
  const cellCount = places.length * (endSlot - firstSlot);
  return {
    changes: new RunsWriter().add(1, places.length).finish(),
    ...grid.pick(sources, places),
    marks: new RunsWriter().add(mark, cellCount).finish(),
    lastPlace,
    cellCount,
    hasNegative: sources.some(
      (source) => grid.isWideAt(source) && hasNegative(grid.readInto(source, emptyDay()), grid.packed),
    ),
  };
}

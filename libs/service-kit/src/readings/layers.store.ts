import type { PackedGrid } from '#contracts';
import type { Sql, Transaction } from '#database';
import { type Day, groupBy, type SlotRange } from '#domain';
import type { Block } from './addresses';
import type { Layer, NewLayer } from './block-day';
import { boundsOf, type DayBounds } from './day-bounds';

export const LAYER_TABLE = 'reading_layers';

export interface BlockDayKey {
  readonly block: Block;
  readonly day: Day;
}

export interface BlockSpan {
  readonly block: Block;
  readonly days: DayBounds;
}

export interface NumberedLayer extends NewLayer, BlockDayKey {
  readonly number: number;
}

/** The least rectangle around some cells of a block's day. */
export interface Area extends BlockDayKey, SlotRange {
  readonly firstPlace: number;
  readonly lastPlace: number;
}

/** What a block's day has stored, without the readings. */
export interface Stack {
  readonly layers: number;
  readonly lastNumber: number;
  readonly cellCount: number;
  /** These two take in the area's. */
  readonly firstPlace: number;
  readonly lastPlace: number;
  readonly overlapsArea: boolean;
}

const BLOCKS = 2 ** 22;

export function idOf({ block, day }: BlockDayKey): number {
  return day * BLOCKS + block;
}

const DAY = `date - date '1970-01-01'`;
const isBetween = (first: string, last: string): string =>
  `date BETWEEN date '1970-01-01' + ${first} AND date '1970-01-01' + ${last}`;
/** The bounds of all, as `$1` and `$2`, spare the planner every other month. */
const IS_IN_BOUNDS = isBetween('$1::int', '$2::int');
const IS_AT_KEY = `l.block = a.block AND date = date '1970-01-01' + a.day AND ${IS_IN_BOUNDS}`;
const OF_SPAN = `FROM reading_layers WHERE block = span.block AND ${isBetween('span.first', 'span.last')} AND ${IS_IN_BOUNDS}`;

/** In the order of the areas. */
export function loadStacks(sql: Sql, areas: readonly Area[]): Promise<Stack[]> {
  const names = ['block', 'day', 'firstSlot', 'endSlot', 'firstPlace', 'lastPlace'] as const;
  return sql.rows(
    `SELECT stack.* FROM unnest($3::int[], $4::int[], $5::int[], $6::int[], $7::int[], $8::int[])
       WITH ORDINALITY AS a (block, day, first_slot, end_slot, first_place, last_place, rank), LATERAL (
       SELECT count(*)::int AS layers, coalesce(max(number), 0) AS last_number, coalesce(sum(cell_count), 0)::int AS cell_count,
         least(min(l.first_place), a.first_place) AS first_place, greatest(max(l.last_place), a.last_place) AS last_place,
         coalesce(bool_or(l.first_slot < a.end_slot AND a.first_slot < l.end_slot
           AND l.first_place <= a.last_place AND a.first_place <= l.last_place), false) AS overlaps_area
       FROM reading_layers l WHERE ${IS_AT_KEY}) stack
     ORDER BY rank`,
    [...boundsOf(areas), ...names.map((name) => areas.map((area) => area[name]))],
  );
}

/** By the ids of the blocks' days that have any, oldest first. */
export function loadLayers(sql: Sql, spans: readonly BlockSpan[]): Promise<Map<number, (Layer & BlockDayKey)[]>> {
  return loadInSpans(
    sql,
    spans,
    `SELECT block, ${DAY} AS day, number, first_slot, end_slot, first_place, widths, cells, changes, marks ${OF_SPAN}`,
  );
}

/** Their readings alone, and of those only some slots. A day on which any site has exported comes whole. */
export function loadSlots(
  sql: Sql,
  spans: readonly BlockSpan[],
  { firstSlot, endSlot }: SlotRange,
): Promise<Map<number, (PackedGrid & BlockDayKey)[]>> {
  return loadInSpans(
    sql,
    spans,
    `SELECT block, ${DAY} AS day, number, from_slot AS first_slot, until_slot AS end_slot, first_place, widths,
       substring(cells FROM (from_slot - first_slot) * stride + 1 FOR (until_slot - from_slot) * stride) AS cells
     FROM (
       SELECT *, octet_length(cells) / (end_slot - first_slot) AS stride,
         CASE WHEN bool_or(has_negative) OVER day THEN first_slot ELSE greatest(first_slot, $6::int) END AS from_slot,
         CASE WHEN bool_or(has_negative) OVER day THEN end_slot ELSE least(end_slot, $7::int) END AS until_slot
       ${OF_SPAN} WINDOW day AS (PARTITION BY date)) cut
     WHERE from_slot < until_slot`,
    [firstSlot, endSlot],
  );
}

export function insertLayers(tx: Transaction, layers: readonly NumberedLayer[]): Promise<void> {
  return tx.copy(LAYER_TABLE, layers, (rows, layer) => {
    rows.row(13).int(layer.block).date(layer.day).int(layer.number);
    rows.smallint(layer.firstSlot).smallint(layer.endSlot).smallint(layer.firstPlace).smallint(layer.lastPlace);
    rows.smallint(layer.cellCount).boolean(layer.hasNegative);
    rows.bytea(layer.widths).bytea(layer.changes).bytea(layer.marks).bytea(layer.cells);
  });
}

export async function deleteLayers(tx: Transaction, keys: readonly BlockDayKey[]): Promise<void> {
  await tx.run(
    `DELETE FROM reading_layers l USING unnest($3::int[], $4::int[]) AS a (block, day)
     WHERE l.block = ANY($3) AND ${IS_AT_KEY}`,
    [...boundsOf(keys), keys.map(({ block }) => block), keys.map(({ day }) => day)],
  );
}

/** A span costs one descent of the index, whatever the planner's statistics say. */
async function loadInSpans<Row extends BlockDayKey>(
  sql: Sql,
  spans: readonly BlockSpan[],
  query: string,
  more: readonly unknown[] = [],
): Promise<Map<number, Row[]>> {
  if (spans.length === 0) return new Map();
  const [firsts, lasts] = [spans.map(({ days }) => days[0]), spans.map(({ days }) => days[1])];
  const rows = await sql.rows<Row & { number: number }>(
    `SELECT layer.* FROM unnest($3::int[], $4::int[], $5::int[]) AS span (block, first, last), LATERAL (${query} OFFSET 0) layer`,
    [
      ...boundsOf([...firsts, ...lasts].map((day) => ({ day }))),
      spans.map(({ block }) => block),
      firsts,
      lasts,
      ...more,
    ],
  );
  // Sorted here: the server would copy all their bytes to do so.
  return groupBy(
    rows.sort((a, b) => a.number - b.number),
    idOf,
  );
}

import { formatDay, formatSlotBoundary, InputError, instantOf, type MarketDay, quote, SLOTS_PER_DAY } from '#domain';
import { Dates } from '../cells/dates';
import { plain } from '../cells/text';
import { parseLabel } from '../cells/times';
import { FileError } from '../file-error';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import { readList } from '../lists/named-columns';
import type { Table } from '../tables/table';
import { COLUMNS, layoutOf, type MarketEntry } from './layouts';
import { phrase } from './phrases';

export interface MarketFile {
  readonly days: readonly MarketDay[];
  /** From a line that ends in `UPDATE`. */
  readonly publishedAt: Date | null;
}

interface OpenDay extends MarketDay {
  readonly values: (string | null)[];
  readonly lines: number[];
}

/** Reads JEPX's prices, OCCTO's reserves, an area's demand, or `area,date,start,price`. `area` is for a file that names none. */
export async function readMarket(bytes: Bytes, inspection: Inspection, area?: string): Promise<MarketFile> {
  const days = new Map<string, OpenDay>();
  let publishedAt: Date | null = null;

  function add({ series, area: own, day, slot, value }: MarketEntry, line: number): void {
    if (value === null) return;
    const key = `${series} ${own} ${day}`;
    const open = days.get(key) ?? {
      series,
      area: own,
      day,
      values: new Array<null>(SLOTS_PER_DAY).fill(null),
      lines: [],
    };
    days.set(key, open);
    const [held, earlier] = [open.values[slot], open.lines[slot]];
    if (earlier !== undefined && held !== value) {
      const at = `${formatDay(day)} ${formatSlotBoundary(slot)}`;
      throw new InputError(
        phrase('market-values-differ', { at, value, held: held ?? '', earlier: inspection.placeOf(earlier) }),
      );
    }
    [open.values[slot], open.lines[slot]] = [value, line];
  }

  await readList(bytes, inspection, COLUMNS, 'marketRows', (columns) => {
    const entriesOf = layoutOf(columns, area);
    publishedAt ??= stampOf(columns.table);
    return (row) => {
      for (const entry of entriesOf(row)) add(entry, row.line);
      return row.line;
    };
  });
  if (days.size === 0) throw new FileError(phrase('market-file-has-no-value'));
  return {
    days: [...days.values()].map(({ series, area: own, day, values }) => ({ series, area: own, day, values })),
    publishedAt,
  };
}

function stampOf(table: Table): Date | null {
  const title = table.titles.map(({ cells }) => plain(cells.join(' '))).find((text) => /UPDATE$/i.test(text));
  if (title === undefined) return null;
  const { day, rest } = new Dates(table, []).split(title.replace(/ *UPDATE$/i, ''));
  const label = parseLabel(rest, false);
  if (label === undefined) throw new FileError(phrase('not-a-market-time', { text: quote(title) }));
  return new Date(+instantOf(day, 0) + label.minutes * 60_000);
}

import {
  type Day,
  Decimal,
  GRID_AREAS,
  InputError,
  MARKET_AREAS,
  nameOfGridArea,
  quote,
  type Series,
  type Slot,
  SLOT_MINUTES,
  SLOTS_PER_DAY,
  timePhrase,
} from '#domain';
import { remembering } from '../cells/caches';
import { DATE_COLUMNS, Dates } from '../cells/dates';
import { Numbers } from '../cells/numbers';
import { foldedText, plain } from '../cells/text';
import { type Edge, parseLabel, parseSlotCode } from '../cells/times';
import { FileError } from '../file-error';
import { assertPricesPerKwh, withoutYen } from '../lists/prices';
import type { NamedColumns } from '../lists/named-columns';
import type { CellOf } from '../tables/header';
import { phrase } from './phrases';

const SPOT_COLUMNS = MARKET_AREAS.map((area) => `エリアプライス${nameOfGridArea(area).ja}`) as [string, ...string[]];

export const COLUMNS = {
  date: [...DATE_COLUMNS, '受渡日'],
  slotCode: ['時刻コード', 'slot', 'コマ'],
  time: ['start', 'time', '時刻', '開始', '開始時刻'],
  area: ['area', 'エリア名', 'エリア'],
  spot: SPOT_COLUMNS,
  reserve: ['広域予備率'],
  demand: ['実績', '当日実績'],
  price: ['price', '価格', '単価', '調達単価'],
} as const;
type Columns = NamedColumns<keyof typeof COLUMNS>;

export interface MarketEntry {
  readonly series: Series;
  readonly area: string;
  readonly day: Day;
  readonly slot: Slot;
  readonly value: string | null;
}

/** Knows a file by its headings. `area` is for one that names none. */
export function layoutOf(columns: Columns, area: string | undefined): CellOf<MarketEntry[]> {
  const kind = (['spot', 'reserve', 'demand', 'price'] as const).find((each) => columns.has(each));
  if (kind === undefined) {
    throw new FileError(phrase('market-layout-unknown', { columns: columns.table.header.list() }));
  }
  const dayOf = columns.cell('date', new Dates(columns.table, [columns.indexOf('date')]).parse);
  const slotOf = slotReader(columns, kind === 'reserve' ? 'end' : 'start');
  if (kind === 'spot') return spotReader(columns, dayOf, slotOf);

  const areaOf = areaReader(columns, area);
  const index = columns.indexOf(kind);
  if (kind === 'price') assertPricesPerKwh(columns.table, index);
  const valueOf = valueReader(columns, index, kind === 'demand' ? megawattsIn(columns, index) : 1);
  const series = kind === 'price' ? 'own-price' : kind;
  return (row) => {
    const entry = { series, area: areaOf(row), day: dayOf(row), slot: slotOf(row), value: valueOf(row) } as const;
    if (kind !== 'demand') return [entry];
    if (entry.slot % 2 === 1) throw new InputError(phrase('demand-not-hourly'), columns.placeOf('time'));
    return [entry, { ...entry, slot: entry.slot + 1 }];
  };
}

function spotReader(columns: Columns, dayOf: CellOf<Day>, slotOf: CellOf<Slot>): CellOf<MarketEntry[]> {
  const readers = MARKET_AREAS.flatMap((area, place) => {
    const index = columns.table.header.find(SPOT_COLUMNS.slice(place, place + 1));
    if (index === undefined) return [];
    assertPricesPerKwh(columns.table, index);
    return [{ area, valueOf: valueReader(columns, index, 1) }];
  });
  return (row) => {
    const [day, slot] = [dayOf(row), slotOf(row)];
    return readers.map(({ area, valueOf }) => ({ series: 'spot-price', area, day, slot, value: valueOf(row) }));
  };
}

function slotReader(columns: Columns, usualEdge: Edge): CellOf<Slot> {
  if (columns.has('slotCode')) return columns.cell('slotCode', (cell) => parseSlotCode(foldedText(cell), cell) - 1);
  return columns.cell('time', (cell) => {
    const { minutes, edge = usualEdge, offsetMinutes } = parseLabel(plain(cell), true) ?? {};
    const text = quote(cell);
    if (minutes === undefined || offsetMinutes !== undefined) {
      throw new InputError(phrase('not-a-market-time', { text }));
    }
    if (minutes % SLOT_MINUTES !== 0) throw new InputError(timePhrase('off-the-half-hour', { text }));
    const slot = minutes / SLOT_MINUTES - (edge === 'end' ? 1 : 0);
    if (slot >= 0 && slot < SLOTS_PER_DAY) return slot;
    throw new InputError(phrase(edge === 'end' ? 'market-time-not-an-end' : 'market-time-not-a-start', { text }));
  });
}

function areaReader(columns: Columns, given: string | undefined): CellOf<string> {
  if (columns.has('area')) return columns.cell('area', parseArea);
  if (given === undefined) throw new FileError(phrase('market-area-needed'));
  return () => given;
}

/** Its code, or its name in either language. */
export function parseArea(cell: string): string {
  const text = foldedText(cell).replace(/ ?(エリア|area)$/, '');
  const named = Object.entries(GRID_AREAS).find(
    ([code, { en, ja }]) => text.padStart(2, '0') === code || text === en.toLowerCase() || text === ja,
  );
  if (named === undefined) throw new InputError(phrase('not-a-grid-area', { text: quote(cell) }));
  return named[0];
}

const MOST_VALUE = 9_999_999;

function valueReader({ table }: Columns, index: number, scale: number): CellOf<string | null> {
  const numbers = new Numbers(table, [index]);
  const parse = remembering((cell) => {
    const value = numbers.parse(withoutYen(cell).replace(/ ?%$/, '')).times(scale);
    if (value.abs().greaterThan(MOST_VALUE)) {
      throw new InputError(phrase('market-value-too-large', { text: quote(cell), most: MOST_VALUE }));
    }
    // A spreadsheet's 12.12 may be 12.120000000000001.
    return value.toDecimalPlaces(4, Decimal.ROUND_HALF_UP).toFixed();
  });
  return table.header.column(index, (cell) => (/^(\*+|-*)$/.test(plain(cell)) ? null : parse(cell)));
}

function megawattsIn({ table: { header } }: Columns, index: number): number {
  const heading = plain(header.nameOf(index));
  if (/万kW/i.test(heading)) return 10;
  if (/\bMW\b/i.test(heading)) return 1;
  throw new FileError(phrase('demand-unit-unknown', { heading: quote(heading) }));
}

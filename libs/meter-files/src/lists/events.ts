import {
  type Day,
  type DemandEvent,
  InputError,
  overlap,
  parseDirection,
  type Place,
  priceEvent,
  type Pricing,
  type Program,
  quote,
} from '#domain';
import type { Phrase } from '#i18n';
import { DATE_COLUMNS } from '../cells/dates';
import { Numbers } from '../cells/numbers';
import { asKey, filled, plain } from '../cells/text';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import type { CellOf } from '../tables/header';
import { eventTimeReader } from './event-times';
import { type Denials, EVENT_ID_COLUMNS, type NamedColumns, readList } from './named-columns';
import { phrase } from './phrases';
import { assertPricesPerKwh, withoutYen } from './prices';

export interface ListedEvent extends DemandEvent {
  readonly id: string;
  readonly unitPrice: string;
  readonly place: Place;
}

/** To a row's price. */
type Objection = Readonly<{ place: Place; objection: Phrase }>;

const CANCELLATION: Denials = {
  anywhere: /^(中止|取消|取り消し|キャンセル|cancell?ed)$/,
  heading: /cancel|中止|取消/,
  underHeading: /^(1|true|yes|y|はい|あり|有|[○〇])$/,
};

const COLUMNS = {
  id: [...EVENT_ID_COLUMNS, 'id'],
  date: [...DATE_COLUMNS, 'event date', '発動日'],
  start: ['start', 'start time', 'from', '開始', '開始時刻', '開始時間', '開始日時'],
  end: ['end', 'end time', 'to', '終了', '終了時刻', '終了時間', '終了日時'],
  direction: ['direction', '方向', '種別', '区分', 'DR種別'],
  price: ['unit_price', 'price', '単価', '報酬単価', '特典単価', '割引単価'],
} as const;
type Columns = NamedColumns<keyof typeof COLUMNS>;

/** Reads `event_id,date,start,end,direction,unit_price`, checked against a program. A repeated row counts once. */
export async function readEvents(bytes: Bytes, inspection: Inspection, program: Program): Promise<ListedEvent[]> {
  const objections: Objection[] = [];

  const rows = await readList(bytes, inspection, COLUMNS, 'events', (columns) => {
    const id = columns.cell('id', (cell) => asKey(filled(plain(cell))));
    const time = eventTimeReader(columns);
    const assertCounts = columns.guard(CANCELLATION);
    const direction = columns.cell('direction', (cell) => parseDirection(program, inEnglish(cell)));
    const price = priceReader(columns, program);

    return (row): ListedEvent => {
      assertCounts(row);
      const { unitPrice, objection } = price(row);
      const event = {
        id: id(row),
        ...time(row),
        direction: direction(row),
        unitPrice,
        place: inspection.placeOf(row.line),
      };
      if (objection !== undefined) objections.push({ place: event.place, objection });
      return event;
    };
  });

  const events = withoutRepeats(rows);
  const [first] = objections;
  if (first !== undefined) inspection.warn(warningOf(first, objections.length - 1));
  events.forEach((event, index) => {
    const earlier = events.find((other, otherIndex) => otherIndex < index && overlap(other, event));
    if (earlier !== undefined) {
      inspection.warn(
        phrase('listed-events-overlap', { place: event.place, eventId: event.id, earlierId: earlier.id }),
      );
    }
  });
  return events;
}

/** The days of the same file, whatever its events asked for or paid. */
export async function readEventDays(bytes: Bytes, inspection: Inspection): Promise<Set<Day>> {
  const days = await readList(bytes, inspection, COLUMNS, 'events', (columns) => {
    const [time, assertCounts] = [eventTimeReader(columns), columns.guard(CANCELLATION)];
    return (row): Day => {
      assertCounts(row);
      return time(row).day;
    };
  });
  return new Set(days);
}

function warningOf(first: Objection, more: number): Phrase {
  if (more === 0) return phrase('listed-price-not-used', first);
  const others = { en: `${more} more ${more === 1 ? 'line' : 'lines'}`, ja: `${more}行` };
  return phrase('listed-prices-not-used', { ...first, others });
}

function inEnglish(cell: string): string {
  const text = plain(cell).toLowerCase();
  if (/^(下げ ?(dr)?|節電)$/.test(text)) return 'down';
  return /^上げ ?(dr)?$/.test(text) ? 'up' : text;
}

function priceReader(columns: Columns, program: Program): CellOf<Pricing> {
  if (!columns.has('price')) return () => priceEvent(program, undefined);
  const index = columns.indexOf('price');
  assertPricesPerKwh(columns.table, index);
  const numbers = new Numbers(columns.table, [index]);
  return columns.cell('price', (cell) =>
    priceEvent(program, cell === '' ? undefined : numbers.parse(withoutYen(cell)).toFixed()),
  );
}

function withoutRepeats(rows: readonly ListedEvent[]): ListedEvent[] {
  const events = new Map<string, ListedEvent>();
  for (const row of rows) {
    const earlier = events.get(row.id);
    if (earlier === undefined) events.set(row.id, row);
    else if (JSON.stringify({ ...row, place: earlier.place }) !== JSON.stringify(earlier)) {
      throw new InputError(phrase('event-id-repeated', { earlier: earlier.place, eventId: quote(row.id) }), row.place);
    }
  }
  return [...events.values()];
}

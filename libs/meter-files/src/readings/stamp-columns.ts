import { SLOTS_PER_DAY } from '#domain';
import { DATE_COLUMNS, Dates } from '../cells/dates';
import { plain, withoutZeroDecimals } from '../cells/text';
import type { Edge } from '../cells/times';
import { ANY } from '../option-names';
import { type Header, keyOf } from '../tables/header';
import type { Table } from '../tables/table';
import { chosenColumn } from './columns';
import { phrase } from './phrases';

/** Where a row of the long layout says when it is. */
export interface StampColumns {
  readonly date: number | undefined;
  readonly time: number;
  readonly end: number | undefined;
  readonly kind: 'code' | Edge | 'time';
}

const NAMES = {
  code: /^(時刻コード|時間コード|時間帯コード|コマ(番号|no)?|(time)?slot(code|number|no)?|timecode|koma|settlementperiod)$/,
  start: /^(interval|period|slot)?(start|begin|from)(s?at|time|datetime)?$|^(計量|計測)?開始(日時|時刻|時間)?$/,
  end: /^(interval|period|slot)?(end|ending|to|until)(s?at|time|datetime)?$|^(計量|計測)?終了(日時|時刻|時間)?$/,
  time: /^(reading|read|local)?(datetime|timestamp|time|dateandtime|interval|timerange|period)$|^(計量|計測|使用|対象|取得)?(日時|時刻|時間帯?|年月日時分?)$/,
};
const KINDS = Object.keys(NAMES) as (keyof typeof NAMES)[];
const ROWS_TO_JUDGE_BY = 500;

function kindOf(key: string): StampColumns['kind'] | undefined {
  const bare = key.replace(/(utc|gmt|jst)$/, '');
  return KINDS.find((kind) => NAMES[kind].test(bare));
}

export function hasTimeColumn({ keys }: Header): boolean {
  return keys.some(kindOf);
}

/** A column's first cells, without the few that hold no digit, as a total's does. */
export function firstCellsOf({ sample }: Table, index: number): string[] {
  const cells = sample.slice(0, ROWS_TO_JUDGE_BY).map((row) => withoutZeroDecimals(plain(row.cells[index] ?? '')));
  return cells.filter((cell) => /\d/.test(cell));
}

export function holdsDates(table: Table, index: number): boolean {
  const cells = firstCellsOf(table, index);
  return cells.length > 0 && cells.filter((cell) => Dates.startsWithDate(cell)).length * 2 >= cells.length;
}

export function holdsClockTimes(table: Table, index: number): boolean {
  return firstCellsOf(table, index).some((cell) => /\d:\d|\d時|\d{12}|\d[T ]\d{4}|[ap]m$/i.test(cell));
}

export function findStampColumns(table: Table): StampColumns {
  const { header, sample, inspection } = table;
  const all = header.keys.map((key, index) => ({ index, kind: kindOf(key) }));
  // 時間帯 may hold 昼間 and 夜間.
  const named = KINDS.flatMap((kind) =>
    all.filter((each) => each.kind === kind && (sample.length === 0 || firstCellsOf(table, each.index).length > 0)),
  );
  const whole = named.find(({ index }) => holdsDates(table, index) && holdsClockTimes(table, index));
  const dateByName = header.find(DATE_COLUMNS);
  // Beside a whole time, `day` may hold a weekday.
  const isBeside = whole !== undefined && dateByName !== undefined && !holdsDates(table, dateByName);
  const namedDate = chosenColumn(table, 'dateColumn') ?? (isBeside ? undefined : dateByName);
  // A table from pandas has its times under no name.
  const unnamed = header.names[0] === '' && holdsDates(table, 0) ? 0 : undefined;

  const chosen = chosenColumn(table, 'timeColumn');
  const time =
    chosen ??
    (namedDate === undefined ? whole?.index : undefined) ??
    named[0]?.index ??
    namedDate ??
    unnamed ??
    all.find(({ kind }) => kind)?.index;
  if (time === undefined) {
    throw inspection.unclear(phrase('time-column-unknown', { columns: header.list() }), 'timeColumn', [ANY.column]);
  }

  const kind = kindOfColumn(table, time);
  const end = kind === 'start' ? named.find((each) => each.kind === 'end')?.index : undefined;
  const standsAlone =
    holdsDates(table, time) || firstCellsOf(table, time).every((cell) => cell.length > 13 || /^\d{5}\b/.test(cell));
  if (time === namedDate || (standsAlone && (namedDate === undefined || chosen !== undefined))) {
    return { date: undefined, time, end, kind };
  }
  return { date: namedDate ?? findDateColumn(table), time, end, kind };
}

/** For a table in which no column has a date's name. */
export function findDateColumn(table: Table): number {
  const { header, inspection } = table;
  const [only, other] = header.names.flatMap((_, index) => (holdsDates(table, index) ? index : []));
  if (only !== undefined && other === undefined && /日|date|day|^$/i.test(header.keys[only] ?? '')) return only;
  throw inspection.unclear(phrase('date-column-unknown', { columns: header.list() }), 'dateColumn', [ANY.column]);
}

function kindOfColumn(table: Table, index: number): StampColumns['kind'] {
  const heading = plain(table.header.nameOf(index));
  const remark = /[([].*(?:(start|開始)|(end|終了))/i.exec(heading);
  const named = remark ? (remark[1] ? 'start' : 'end') : (kindOf(keyOf(heading)) ?? 'time');

  const cells = firstCellsOf(table, index);
  const codes = cells.filter((cell) => /^\d\d?$/.test(cell)).map(Number);
  if (named === 'code') return codes.length > 0 || cells.length === 0 ? 'code' : 'time';
  // Up to 24 they could be hours.
  const areCodes = codes.length === cells.length && codes.includes(SLOTS_PER_DAY) && !codes.includes(0);
  return named === 'time' && areCodes ? 'code' : named;
}

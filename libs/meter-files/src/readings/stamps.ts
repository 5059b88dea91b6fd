import { type Day, InputError, quote, SLOT_MINUTES, SLOTS_PER_DAY } from '#domain';
import { DATE_COLUMNS, Dates } from '../cells/dates';
import { filled, plain, remembering } from '../cells/text';
import { DAY_MINUTES, type Edge, type Label, lengthOf, onlyHalfHours, parseLabel, rangeOf } from '../cells/times';
import { FileError } from '../inspection';
import { type CellOf, type Header, keyOf } from '../tables/header';
import type { Table } from '../tables/table';
import { chosenColumn } from './columns';
import { findOffset, JAPAN_OFFSET_MINUTES } from './time-zone';

/** When a row of the long layout is. */
export interface Stamp {
  /** Half hours since 1970 began in Japan. It has a fraction if the row is off the half hour. */
  readonly tick: number;
  /** The same, by the clock that it was written in. */
  readonly writtenTick: number;
  /** Set where the cell itself shows which edge of its half hour it is. */
  readonly edge: Edge | undefined;
}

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
  time: /^(reading|read|local)?(datetime|timestamp|time|dateandtime|interval|timerange|period)$|^(計量|計測|使用|対象)?(日時|時刻|時間帯?|年月日時分?)$/,
};
const CODE = /^(\d\d?)(\.0)?$/;
const KINDS = Object.keys(NAMES) as (keyof typeof NAMES)[];

function kindOf(key: string): StampColumns['kind'] | undefined {
  const bare = key.replace(/(utc|gmt|jst)$/, '');
  return KINDS.find((kind) => NAMES[kind].test(bare));
}

export function hasTimeColumn({ keys }: Header): boolean {
  return keys.some(kindOf);
}

export function findStampColumns(table: Table): StampColumns {
  const { header, sample, inspection } = table;
  const columnOf = (kind: string): number | undefined => header.find(header.keys.filter((key) => kindOf(key) === kind));
  const holdsDates = (index: number): boolean =>
    sample.slice(0, 20).some(({ cells }) => Dates.startsWithDate(cells[index] ?? ''));
  const date = header.find(DATE_COLUMNS) ?? (columnOf('code') === undefined ? undefined : header.find(['日時']));
  // A table from pandas has its times under no name.
  const unnamed = header.names[0] === '' && holdsDates(0) ? 0 : undefined;

  const time =
    chosenColumn(table, 'timeColumn') ??
    KINDS.map(columnOf).find((index) => index !== undefined && (date !== undefined || holdsDates(index))) ??
    date ??
    unnamed ??
    KINDS.map(columnOf).find((index) => index !== undefined);
  if (time === undefined) {
    throw inspection.unclear(
      `no column is known to hold the time, as start or 日時 would, among ${header.list()}`,
      'timeColumn',
      ['NAME'],
    );
  }

  const heading = plain(header.nameOf(time));
  const remark = /[([].*(?:(start|開始)|(end|終了))/i.exec(heading);
  const named = remark ? (remark[1] ? 'start' : 'end') : (kindOf(keyOf(heading)) ?? 'time');
  const holdsCodes =
    sample.length === 0 || sample.slice(0, 20).some(({ cells }) => CODE.test(plain(cells[time] ?? '')));
  const kind = named === 'code' && !holdsCodes ? 'time' : named;
  return {
    date: time === date || holdsDates(time) ? undefined : date,
    time,
    end: kind === 'start' ? columnOf('end') : undefined,
    kind,
  };
}

export function stampReader(table: Table, { date, time, kind }: StampColumns): CellOf<Stamp> {
  const { header, sample } = table;
  const dates = new Dates(table, [date ?? time]);
  const usualOffset = findOffset(table, [date ?? time, time]);

  function toStamp(day: Day, { minutes, edge, offsetMinutes = usualOffset }: Label): Stamp {
    const writtenTick = day * SLOTS_PER_DAY + minutes / SLOT_MINUTES;
    const tick = writtenTick + (JAPAN_OFFSET_MINUTES - offsetMinutes) / SLOT_MINUTES;
    return { tick, writtenTick, edge: edge ?? (minutes === DAY_MINUTES ? 'end' : undefined) };
  }

  if (date !== undefined) {
    const dayOf = header.column(date, dates.parse);
    const labelOf = header.column(
      time,
      remembering(kind === 'code' ? parseCode : (cell) => parseTime(cell, plain(filled(cell)), true)),
    );
    return (row) => toStamp(dayOf(row), labelOf(row));
  }

  // `04:30-05:00` is a range if its neighbours are, and otherwise has an offset.
  const takesHyphen = sample.slice(0, 20).every(({ cells }) => {
    const { start, end } = rangeOf(/\s(\S+-\S+)$/.exec(plain(cells[time] ?? ''))?.[1] ?? '', true) ?? {};
    return start === undefined || end === undefined || [30, 60].includes(lengthOf(start, end));
  });
  const hasTimes = sample.some(({ cells }) => /\d:\d|\d時|\d{12}|\dT\d/.test(plain(cells[time] ?? '')));
  return header.column(
    time,
    remembering((cell) => {
      const { day, rest } = dates.split(cell);
      // Spreadsheets leave midnight out.
      if (rest === '' && !hasTimes) throw new FileError(`the rows have dates but no times, and ${onlyHalfHours(0)}`);
      return toStamp(
        day,
        rest === '' ? { minutes: 0 } : parseTime(cell, rest.replace(/^[T_]/, ''), takesHyphen && !rest.startsWith('T')),
      );
    }),
  );
}

function parseTime(cell: string, text: string, takesHyphen: boolean): Label {
  const label = parseLabel(text, takesHyphen);
  if (label === undefined) throw new InputError(`${quote(cell)} has no time such as 17:00 or 17:00~17:30`);
  return label;
}

function parseCode(cell: string): Label {
  const code = Number(CODE.exec(plain(cell))?.[1]);
  if (!(code >= 1 && code <= SLOTS_PER_DAY)) throw new InputError(`${quote(cell)} is not a slot code from 1 to 48`);
  return { minutes: (code - 1) * SLOT_MINUTES, edge: 'start' };
}

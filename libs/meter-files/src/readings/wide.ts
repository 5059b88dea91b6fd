import { formatSlotBoundary, InputError, quote, SLOT_MINUTES, SLOTS_PER_DAY, slotsBetween } from '#domain';
import { DATE_COLUMNS, Dates } from '../cells/dates';
import { type Edge, onlyHalfHours, parseLabel, rangeOf } from '../cells/times';
import { FileError } from '../file-error';
import type { Header } from '../tables/header';
import type { RowReader, Table } from '../tables/table';
import { chosenColumn, noteColumns } from './columns';
import { phrase } from './phrases';
import type { ReadingRun } from './reading-run';
import { findSite } from './site-column';
import type { SiteKeys } from './site-keys';
import { findDateColumn } from './stamp-columns';
import { findOffset, JAPAN_OFFSET_MINUTES } from './time-zone';
import { withoutUnit } from './units';
import { readingsIn } from './values';

const LEAST_SLOT_COLUMNS = 12;
const CODE = /^(?:コマ|時刻コード|slot|period|hh|koma)?[ _]?(\d\d?)(?:コマ目?)?$/i;

interface SlotColumn {
  readonly index: number;
  readonly text: string;
}

/** A row for each day has a column for each time. */
export function seemsWide(header: Header): boolean {
  return header.names.length >= LEAST_SLOT_COLUMNS && slotColumnsOf(header).length >= LEAST_SLOT_COLUMNS;
}

export function openWide(table: Table, sites: SiteKeys): RowReader<ReadingRun> {
  const { header, inspection } = table;
  const slots = findSlots(table);
  const site = findSite(table, sites);
  const dateIndex =
    chosenColumn(table, 'dateColumn') ?? header.find([...DATE_COLUMNS, '日時']) ?? findDateColumn(table);
  if (findOffset(table, [dateIndex, ...slots]) !== JAPAN_OFFSET_MINUTES) {
    throw new FileError(phrase('day-rows-not-japan-time'));
  }

  inspection.understanding.layout = phrase('layout-wide');
  noteColumns(table, { site: site.index, date: dateIndex }, slots);
  const dayOf = header.column(dateIndex, new Dates(table, [dateIndex]).parse);
  const values = readingsIn(table, slots, true);
  return {
    keyColumns: [site.index ?? dateIndex, dateIndex],
    isOnePiece: site.index === undefined,
    read: (row) => ({ site: site.siteOf(row), day: dayOf(row), firstSlot: 0, wh: values.of(row), line: row.line }),
    objectionTo: (row) => site.objectionTo(row) ?? values.objectionTo(row),
  };
}

function slotColumnsOf({ names }: Header): SlotColumn[] {
  const columns = names.map((name, index) => ({ index, text: withoutUnit(name) }));
  const times = columns.filter(
    ({ text }) => rangeOf(text, true) !== undefined || rangeOf(`${text}~`, false) !== undefined,
  );
  return times.length >= LEAST_SLOT_COLUMNS ? times : columns.filter(({ text }) => CODE.test(text));
}

/** Each slot's column. */
function findSlots(table: Table): number[] {
  const { header, inspection } = table;
  const columns = slotColumnsOf(header);
  const byCode = columns.every(({ text }) => CODE.test(text));
  const slots = byCode ? slotsByCode(table, columns) : slotsByTime(table, columns);

  if (byCode) inspection.understanding.labels = 'code';
  return slotsBetween(0, SLOTS_PER_DAY).map((slot) => {
    const [column, twin] = columns.filter((_, each) => slots[each] === slot);
    const time = formatSlotBoundary(slot);
    if (column === undefined) throw new FileError(phrase('slot-column-missing', { time }));
    if (twin !== undefined) throw new FileError(phrase('slot-column-repeated', { time }));
    return column.index;
  });
}

function slotsByCode({ header }: Table, columns: readonly SlotColumn[]): number[] {
  const codes = columns.map(({ text }) => Number(CODE.exec(text)?.[1]));
  if (Math.max(...codes) <= 24) throw hourly(columns.length);
  const stray = columns.find((_, each) => !((codes[each] ?? 0) >= 1 && (codes[each] ?? 0) <= SLOTS_PER_DAY));
  if (stray !== undefined) {
    throw new FileError(phrase('column-not-a-slot-code', { column: quote(header.nameOf(stray.index)) }));
  }
  return codes.map((code) => code - 1);
}

function slotsByTime({ inspection }: Table, columns: readonly SlotColumn[]): number[] {
  const labels = columns.map(({ text }) => {
    const label = parseLabel(text, true);
    if (label !== undefined && label.minutes % SLOT_MINUTES === 0) {
      return { ...label, slot: label.minutes / SLOT_MINUTES };
    }
    throw new InputError(phrase('column-off-the-half-hour', { column: quote(text), why: onlyHalfHours() }));
  });
  if (labels.every(({ slot }) => slot % 2 === 0)) throw hourly(columns.length);

  const marks = labels.map(({ slot }) => slot);
  let inFile: Edge | undefined = labels[0]?.edge ?? (marks.includes(SLOTS_PER_DAY) ? 'end' : 'start');
  // A midnight that stands beside 23:30 may be the next day's.
  const endsAtMidnight =
    labels[0]?.edge === undefined &&
    Math.abs(marks.indexOf(0) - marks.indexOf(47)) === 1 &&
    marks.includes(0) &&
    marks.includes(47) &&
    inFile === 'start';
  if (endsAtMidnight) inFile = undefined;
  const edge = inspection.agree('labels', inFile);
  if (edge === undefined) {
    throw inspection.unclear(phrase('midnight-column-may-end-day'), 'labels', ['end', 'start']);
  }

  inspection.understanding.labels = labels[0]?.edge === 'start' ? 'range' : edge;
  if (marks.includes(0) && marks.includes(SLOTS_PER_DAY)) {
    throw new FileError(phrase('columns-have-both-midnights'));
  }
  return labels.map((label) =>
    (label.edge ?? edge) === 'start' ? label.slot : (label.slot + SLOTS_PER_DAY - 1) % SLOTS_PER_DAY,
  );
}

function hourly(columns: number): FileError {
  return new FileError(phrase('columns-are-hours', { count: columns, why: onlyHalfHours(60) }));
}

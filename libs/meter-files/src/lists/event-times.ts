import {
  type EventTime,
  formatDay,
  formatSlotBoundary,
  InputError,
  parseEventTime,
  placeSlot,
  quote,
  SLOTS_PER_DAY,
  timePhrase,
} from '#domain';
import { FileError } from '../file-error';
import { holdsDates } from '../readings/stamp-columns';
import { stampReader } from '../readings/stamps';
import { findOffset, JAPAN_OFFSET_MINUTES } from '../readings/time-zone';
import type { CellOf } from '../tables/header';
import type { NamedColumns } from './named-columns';
import { phrase } from './phrases';

/** Start and end may be times of the row's date, or have dates and offsets of their own. */
export function eventTimeReader(columns: NamedColumns<'date' | 'start' | 'end'>): CellOf<EventTime> {
  const { table } = columns;
  const [start, end] = [columns.indexOf('start'), columns.indexOf('end')];
  const date = !columns.has('date') && holdsDates(table, start) ? undefined : columns.indexOf('date');
  if (date !== undefined && findOffset(table, [start, end]) !== JAPAN_OFFSET_MINUTES) {
    throw new FileError(phrase('event-times-not-japanese'));
  }

  const tickReader = (time: number): CellOf<number> => {
    const stampOf = stampReader(table, { date, time, end: undefined, kind: 'time' });
    return (row) => {
      const { tick, edge, writtenTick } = stampOf(row);
      const isTime = edge === undefined || (edge === 'end' && writtenTick % SLOTS_PER_DAY === 0);
      if (Number.isInteger(tick) && isTime) return tick;
      const text = quote(row.cells[time]?.trim() ?? '');
      const reason = isTime ? timePhrase('off-the-half-hour', { text }) : phrase('time-is-a-range', { text });
      throw new InputError(reason, table.header.placeOf(time));
    };
  };
  const [startOf, endOf] = [tickReader(start), tickReader(end)];

  return (row) => {
    const { day, slot } = placeSlot(0, startOf(row));
    // As an end, midnight can only be the day's last.
    const endSlot = endOf(row) - day * SLOTS_PER_DAY || SLOTS_PER_DAY;
    try {
      if (endSlot < 0 || endSlot > SLOTS_PER_DAY) throw new InputError(phrase('event-ends-on-other-day'), 'end');
      return parseEventTime({
        date: formatDay(day),
        start: formatSlotBoundary(slot),
        end: formatSlotBoundary(endSlot),
      });
    } catch (error) {
      if (!(error instanceof InputError) || typeof error.place !== 'string') throw error;
      // The field's name is a word in English. Japanese gives the file's own heading.
      const column = { date: date ?? start, start, end }[error.place];
      throw column === undefined
        ? error
        : new InputError(error.reason, { en: error.place, ja: table.header.placeOf(column).ja });
    }
  };
}

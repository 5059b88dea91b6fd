import {
  type Day,
  formatSlotBoundary,
  InputError,
  MISSING,
  parseDay,
  parseKwh,
  parseSlotStart,
  type Slot,
  SLOTS_PER_DAY,
  slotsBetween,
} from '#domain';
import type { CsvRow } from './csv';
import { filled, type Header, readTable } from './table';
import type { Bytes } from './text';

/** Consecutive readings of one site and day, as one row of a file gives them. */
export interface ReadingRun {
  readonly site: string;
  readonly day: Day;
  readonly firstSlot: Slot;
  /** `MISSING` for an empty cell. */
  readonly wh: ArrayLike<number>;
  readonly line: number;
}

export interface ReadingOptions {
  /** Throws an input error for a site key that the caller cannot take. */
  readonly assertSite?: (site: string) => void;
}

type RunReader = (row: CsvRow) => ReadingRun;

/** Streams a CSV file with a row for each day (wide) or for each slot (long). */
export function readReadings(bytes: Bytes, { assertSite }: ReadingOptions = {}): AsyncGenerator<ReadingRun[]> {
  return readTable(bytes, (header) => {
    const isWide = header.has('date');
    if (isWide === header.has('start')) {
      throw new InputError('the header must be supply_point,date,00:00,…,23:30 or supply_point,start,kwh');
    }
    const site = header.column('supply_point', (cell) => {
      assertSite?.(cell);
      return filled(cell);
    });
    return isWide ? wideLayout(header, site) : longLayout(header, site);
  });
}

function wideLayout(header: Header, site: (row: CsvRow) => string): RunReader {
  if (header.has('24:00')) throw new InputError('the header has a column 24:00, but slots are labelled by their start');
  const date = header.column('date', parseDay);
  const slots = slotsBetween(0, SLOTS_PER_DAY).map((slot) => header.column(formatSlotBoundary(slot), parseReading));
  return (row) => ({
    site: site(row),
    day: date(row),
    firstSlot: 0,
    wh: slots.map((slot) => slot(row)),
    line: row.line,
  });
}

function longLayout(header: Header, site: (row: CsvRow) => string): RunReader {
  const start = header.column('start', parseSlotStart);
  const kwh = header.column('kwh', parseReading);
  return (row) => {
    const { day, slot } = start(row);
    return { site: site(row), day, firstSlot: slot, wh: [kwh(row)], line: row.line };
  };
}

function parseReading(cell: string): number {
  return cell === '' ? MISSING : parseKwh(cell);
}

import { InputError, placeSlot, quote, SLOT_MINUTES, SLOTS_PER_DAY, timePhrase } from '#domain';
import { isHalfHourLong, onlyHalfHours } from '../cells/times';
import { FileError } from '../file-error';
import type { CellOf } from '../tables/header';
import type { Row } from '../tables/sheet';
import type { RowReader, Table } from '../tables/table';
import { cellOf } from '../tables/unquoted-rows';
import { noteColumns } from './columns';
import { assertIsHalfHourly, FinerRows } from './frequency';
import { Labels, type SiteStamp } from './labels';
import { MissingMarks } from './missing-marks';
import { phrase } from './phrases';
import type { ReadingRun } from './reading-run';
import { asOneSeries } from './series';
import { findSite, findSiteColumn } from './site-column';
import type { SiteKeys } from './site-keys';
import { findStampColumns, type StampColumns } from './stamp-columns';
import { type Stamp, stampReader } from './stamps';
import { findValueColumn } from './value-column';
import { readingsIn } from './values';

const MOST_UNREADABLE_IN_SAMPLE = 100;
const NOT_HALF_HOURS = ['range-not-half-hour', 'rows-have-no-times'];

/** A row for each half hour. */
export function openLong(table: Table, sites: SiteKeys): RowReader<ReadingRun> {
  const { header, inspection } = table;
  const columns = findStampColumns(table);
  const { date, time, end, kind } = columns;
  const stampOf = stampReader(table, columns);
  const assertLength = lengthCheckOf(table, columns);
  // Before anything that an option would settle: none makes half hours of other data.
  const { stamps: sample, firstFault } = sampleOf(table, findSiteColumn(table, sites), stampOf);
  if (sample.length === 0 && firstFault && NOT_HALF_HOURS.includes(firstFault.reason.code)) return refusing(firstFault);
  const ofFirstSite = sample.filter((stamp) => stamp.site === sample[0]?.site);
  assertIsHalfHourly(
    ofFirstSite.map(({ writtenTick }) => writtenTick),
    kind === 'code',
  );

  const stampColumns = [date, time, end].filter((index) => index !== undefined);
  const value = findValueColumn(table, stampColumns);
  const site = findSite(table, sites, [...stampColumns, value.index]);
  inspection.understanding.layout = phrase('layout-long');
  noteColumns(table, { site: site.index, date, time, end, value: value.index });
  const keyColumns = [site.index, ...stampColumns].filter((index) => index !== undefined);
  const values = readingsIn(table, [value.index], value.isEnergy);
  const marks = MissingMarks.of(table, [value.index], keyColumns);
  const whOf = marks?.applyTo(values.of) ?? values.of;
  const labels = new Labels(
    inspection,
    kind,
    sample.filter(({ tick }) => Number.isInteger(tick)),
  );
  const finerRows = new FinerRows();
  const timeIn = (row: Row): { text: string } => ({ text: quote(row.cells[time]?.trim() ?? '') });

  function startOf(row: Row, key: string): number {
    const stamp = stampOf(row);
    if (!Number.isInteger(stamp.tick)) {
      finerRows.note(key, stamp.tick);
      throw new InputError(timePhrase('off-the-half-hour', timeIn(row)), header.placeOf(time));
    }
    assertLength?.(row, stamp);
    const start = labels.startOf(key, stamp);
    if (start === undefined) throw new InputError(phrase('time-starts-no-slot', timeIn(row)), header.placeOf(time));
    return start;
  }

  return asOneSeries(table, site.index, [value.index], {
    keyColumns,
    isOnePiece: site.index === undefined,
    read(row) {
      const key = site.siteOf(row);
      const { day, slot } = placeSlot(0, startOf(row, key));
      const wh = whOf(row);
      value.assertIsBought?.(row);
      return { site: key, day, firstSlot: slot, wh, line: row.line };
    },
    objectionTo: (row) => site.objectionTo(row) ?? values.objectionTo(row),
    finish() {
      labels.finish();
      marks?.finish();
    },
  });
}

/** Refuses the file at its first row. */
function refusing({ reason, place }: InputError): RowReader<ReadingRun> {
  return {
    keyColumns: [],
    read() {
      throw new FileError(reason, place);
    },
  };
}

/** A row that cannot be read is reported when its turn comes. */
function sampleOf(
  { sample }: Table,
  siteIndex: number | undefined,
  stampOf: CellOf<Stamp>,
): { stamps: SiteStamp[]; firstFault: InputError | undefined } {
  const stamps: SiteStamp[] = [];
  let firstFault: InputError | undefined;
  for (const [index, row] of sample.entries()) {
    try {
      stamps.push({ site: siteIndex === undefined ? undefined : cellOf(row, siteIndex), ...stampOf(row) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      firstFault ??= error;
      if (index - stamps.length > MOST_UNREADABLE_IN_SAMPLE) break;
    }
  }
  return { stamps, firstFault };
}

/** Where a row gives its end too, that shows how long it is. */
function lengthCheckOf(table: Table, columns: StampColumns): ((row: Row, start: Stamp) => void) | undefined {
  const { end } = columns;
  if (end === undefined) return undefined;
  const endOf = stampReader(table, { ...columns, time: end });
  return (row, start) => {
    const ticks = endOf(row).tick - start.tick;
    // Under one date, the day's last half hour ends at 00:00.
    const minutes = Math.round((ticks < 0 ? ticks + SLOTS_PER_DAY : ticks) * SLOT_MINUTES);
    if (isHalfHourLong(minutes)) return;
    throw new InputError(
      phrase('row-not-half-hour', { minutes, why: onlyHalfHours(minutes) }),
      table.header.placeOf(end),
    );
  };
}

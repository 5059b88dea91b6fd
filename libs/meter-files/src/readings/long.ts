import { InputError, placeSlot, quote, SLOT_MINUTES, SLOTS_PER_DAY, timePhrase } from '#domain';
import { onlyHalfHours } from '../cells/times';
import type { CellOf } from '../tables/header';
import type { Row } from '../tables/sheet';
import type { RowReader, Table } from '../tables/table';
import { noteColumns } from './columns';
import { assertIsHalfHourly, FinerRows } from './frequency';
import { Labels, type SiteStamp } from './labels';
import { phrase } from './phrases';
import type { ReadingRun } from './reading-run';
import { findSite } from './site-column';
import type { SiteKeys } from './site-keys';
import { findStampColumns, type StampColumns } from './stamp-columns';
import { type Stamp, stampReader } from './stamps';
import { findValueColumn } from './value-column';
import { readingsIn } from './values';

const MOST_UNREADABLE_IN_SAMPLE = 100;

export function openLong(table: Table, sites: SiteKeys): RowReader<ReadingRun> {
  const { header, inspection } = table;
  const columns = findStampColumns(table);
  const value = findValueColumn(table);
  const site = findSite(table, sites);
  const { date, time, end, kind } = columns;
  inspection.understanding.layout = phrase('layout-long');
  noteColumns(table, { site: site.index, date, time, end, value: value.index });

  const values = readingsIn(table, [value.index], value.isEnergy);
  const stampOf = stampReader(table, columns);
  const assertLength = lengthCheckOf(table, columns);
  const sample = sampleOf(table, site.index, stampOf);
  const ofFirstSite = sample.filter((stamp) => stamp.site === sample[0]?.site);
  assertIsHalfHourly(
    ofFirstSite.map(({ writtenTick }) => writtenTick),
    kind === 'code',
  );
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

  return {
    keyColumns: [site.index, date, time].filter((index) => index !== undefined),
    isOnePiece: site.index === undefined,
    read(row) {
      const key = site.siteOf(row);
      const { day, slot } = placeSlot(0, startOf(row, key));
      return { site: key, day, firstSlot: slot, wh: values.of(row), line: row.line };
    },
    objectionTo: (row) => site.objectionTo(row) ?? values.objectionTo(row),
    finish: () => labels.finish(),
  };
}

/** A row that cannot be read is reported when its turn comes. */
function sampleOf({ sample }: Table, siteIndex: number | undefined, stampOf: CellOf<Stamp>): SiteStamp[] {
  const stamps: SiteStamp[] = [];
  for (const [index, row] of sample.entries()) {
    try {
      stamps.push({ ...stampOf(row), site: row.cells[siteIndex ?? -1] });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (index - stamps.length > MOST_UNREADABLE_IN_SAMPLE) break;
    }
  }
  return stamps;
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
    // Some give the last minute, 00:29, and not the end.
    if (minutes === SLOT_MINUTES || minutes === SLOT_MINUTES - 1) return;
    throw new InputError(
      phrase('row-not-half-hour', { minutes, why: onlyHalfHours(minutes) }),
      table.header.placeOf(end),
    );
  };
}

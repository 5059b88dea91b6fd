import { InputError, placeSlot, quote, SLOT_MINUTES, SLOTS_PER_DAY } from '#domain';
import { onlyHalfHours } from '../cells/times';
import { FileError } from '../inspection';
import type { CellOf } from '../tables/header';
import type { Row } from '../tables/sheet';
import type { RowReader, Table } from '../tables/table';
import { findSite, findValueColumn, noteColumns } from './columns';
import { Labels } from './labels';
import type { ReadingRun } from './reading-run';
import type { SiteKeys } from './site-keys';
import { findStampColumns, type Stamp, type StampColumns, stampReader } from './stamps';
import { readingsIn } from './values';

export function openLong(table: Table, sites: SiteKeys): RowReader<ReadingRun> {
  const { header, inspection } = table;
  const columns = findStampColumns(table);
  const value = findValueColumn(table);
  const site = findSite(table, sites);
  inspection.understanding.layout = 'a row for each half hour';
  noteColumns(table, {
    site: site.index,
    date: columns.date,
    time: columns.time,
    end: columns.end,
    value: value.index,
  });

  const readingsOf = readingsIn(table, [value.index], value.isEnergy);
  const stampOf = stampReader(table, columns);
  const assertLength = lengthCheckOf(table, columns);
  const stamps = stampsOf(table.sample, stampOf);
  const siteCell = ({ cells }: Row): string | undefined => cells[site.index ?? -1];
  assertIsHalfHourly(
    stampsOf(
      table.sample.filter((row, _, [first = row]) => siteCell(row) === siteCell(first)),
      stampOf,
    ),
    columns,
  );
  const labels = new Labels(
    inspection,
    columns.kind,
    stamps.filter(({ tick }) => Number.isInteger(tick)),
  );

  function startOf(row: Row): number {
    const stamp = stampOf(row);
    const isOnHalfHour = Number.isInteger(stamp.tick);
    const tick = isOnHalfHour ? labels.startOf(stamp) : undefined;
    if (tick === undefined) {
      const why = isOnHalfHour
        ? 'starts no half hour, and the others are labelled by their start'
        : 'is not on the half hour';
      throw new InputError(
        `${quote(row.cells[columns.time]?.trim() ?? '')} ${why}`,
        `column ${header.nameOf(columns.time)}`,
      );
    }
    assertLength?.(row, stamp);
    return tick;
  }

  return {
    keyColumns: [site.index, columns.date, columns.time].filter((index) => index !== undefined),
    isOnePiece: site.index === undefined,
    read(row) {
      const key = site.siteOf(row);
      const { day, slot } = placeSlot(0, startOf(row));
      return { site: key, day, firstSlot: slot, wh: readingsOf(row), line: row.line };
    },
    finish: () => labels.finish(),
  };
}

/** A row that cannot be read is reported when its turn comes. */
function stampsOf(rows: readonly Row[], stampOf: CellOf<Stamp>): Stamp[] {
  const stamps: Stamp[] = [];
  for (const [index, row] of rows.entries()) {
    try {
      stamps.push(stampOf(row));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (index - stamps.length > 100) break;
    }
  }
  return stamps;
}

/** By one site's first rows. Leaving out the rows that do not fit would pass the others off as half hours. */
function assertIsHalfHourly(stamps: readonly Stamp[], { kind }: StampColumns): void {
  const ticks = [...new Set(stamps.map(({ writtenTick }) => writtenTick))].sort((a, b) => a - b);
  const steps = ticks.slice(1).map((tick, index) => Math.round((tick - (ticks[index] ?? 0)) * SLOT_MINUTES));
  const [least = SLOT_MINUTES] = steps.toSorted((a, b) => a - b);
  const short = steps.filter((step) => step < SLOT_MINUTES).length;

  if (short > 2 && short * 4 > steps.length) {
    throw new FileError(
      `the rows are as little as ${least} minutes apart, and ${onlyHalfHours(least)}; add them up first`,
    );
  }
  if (steps.length >= 2 && ticks.every((tick) => tick % SLOTS_PER_DAY === 0)) {
    throw new FileError(`the rows are days, with no time but midnight, and ${onlyHalfHours(0)}`);
  }
  const isHourly =
    kind === 'code'
      ? ticks.length >= SLOTS_PER_DAY && ticks.every((tick) => tick % SLOTS_PER_DAY < 24)
      : steps.length >= 2 &&
        steps.every((step) => step % 60 === 0) &&
        steps.filter((step) => step === 60).length * 2 > steps.length;
  if (isHourly) {
    throw new FileError(
      `the rows are ${kind === 'code' ? 'coded 1 to 24' : 'an hour apart'}, and ${onlyHalfHours(60)}`,
    );
  }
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
    if (minutes === SLOT_MINUTES) return;
    throw new InputError(
      `the row covers ${minutes} minutes, and ${onlyHalfHours(minutes)}`,
      `column ${table.header.nameOf(end)}`,
    );
  };
}

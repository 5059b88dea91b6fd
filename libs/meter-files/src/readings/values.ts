import { InputError, itemAt, MISSING, MOST_READING_KWH, numberPhrase, parseKwh, quote, scanKwh } from '#domain';
import { remembering } from '../cells/caches';
import { Numbers } from '../cells/numbers';
import { plain } from '../cells/text';
import { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import type { CellOf } from '../tables/header';
import type { Row } from '../tables/sheet';
import type { Table } from '../tables/table';
import { cellOf, NOT_PLAIN, UnquotedRow } from '../tables/unquoted-rows';
import { phrase } from './phrases';
import { doubtOf, findUnit, remarkOf, warnOfMultiplier } from './table-unit';
import { KWH_PER, mentionsUnit, suggestsOtherThanKwh, type Unit, unitIn } from './units';

const NO_READING = /^(-*|\*+|null|nan|none|#?n\/?a|\\N|欠測)$/i;

export function isNoReading(cell: string): boolean {
  return NO_READING.test(plain(cell));
}

interface Values {
  /** In whole Wh. */
  readonly of: CellOf<number[]>;
  /** To a note that speaks of another unit than the one that was assumed. */
  objectionTo(row: Row): FileError | undefined;
}

export function readingsIn(table: Table, columns: readonly number[], isEnergy: boolean): Values {
  const { header, sample, inspection } = table;
  warnOfMultiplier(table);
  const numbers = new Numbers(table, columns);
  const readerFor = (unit: Unit): CellOf<number[]> => {
    const parse = parserOf(numbers, unit, inspection);
    const careful = columns.map((index) => header.column(index, parse));
    if (unit !== 'kWh' || numbers.mark !== 'point') return (row) => careful.map((read) => read(row));

    // Nearly every cell is a plain number within the limit, and needs none of the care that the others get.
    const mostWh = Math.min(inspection.options.maxKwh ?? Infinity, MOST_READING_KWH) * 1000;
    return (row) => {
      const readings = new Array<number>(columns.length);
      const unquoted = row instanceof UnquotedRow ? row : undefined;
      for (let index = 0; index < columns.length; index += 1) {
        const column = columns[index] ?? 0;
        const plainWh = unquoted ? unquoted.thousandthsAt(column) : NOT_PLAIN;
        const wh = plainWh === NOT_PLAIN ? scanKwh(cellOf(row, column)) : plainWh;
        readings[index] = wh !== undefined && Math.abs(wh) <= mostWh ? wh : itemAt(careful, index)(row);
      }
      return readings;
    };
  };

  const namesUnits = (key: string, index: number): boolean =>
    /(単位|units?|uom)$/.test(key) && sample.slice(0, 20).some(({ cells }) => mentionsUnit(cells[index] ?? ''));
  const unitColumn = header.find(['unit', 'units', 'uom', '単位']) ?? header.find(header.keys.filter(namesUnits));
  if (unitColumn === undefined) {
    const { unit, isAssumed } = findUnit(table, columns, isEnergy);
    const objectionTo = ({ cells }: Row): FileError | undefined => {
      const isRemark = cells.filter((cell) => cell.trim() !== '').length <= 2;
      return isAssumed && isRemark && suggestsOtherThanKwh(remarkOf(cells))
        ? doubtOf(remarkOf(cells), inspection)
        : undefined;
    };
    return { of: readerFor(unit), objectionTo };
  }

  inspection.understanding.unit = phrase('unit-in-column', { column: header.nameOf(unitColumn) });
  // One reader for each unit, in however many ways it is spelt: each has a cache.
  const sharedReaderFor = remembering((unit) => readerFor(unit as Unit));
  const readerOf = header.column(
    unitColumn,
    remembering((cell) => {
      const unit = inspection.agree('unit', unitIn(cell));
      if (unit === undefined) throw new InputError(phrase('cell-not-a-unit', { text: quote(cell) }));
      const heading = columns.map((index) => header.nameOf(index)).find((name) => (unitIn(name) ?? unit) !== unit);
      if (heading !== undefined) {
        throw new FileError(phrase('unit-contradicts-heading', { unit, heading: quote(heading) }));
      }
      return sharedReaderFor(unit);
    }),
  );
  return { of: (row) => readerOf(row)(row), objectionTo: () => undefined };
}

function parserOf(numbers: Numbers, unit: Unit, inspection: Inspection): (cell: string) => number {
  const ownUnit = new RegExp(`(?<=\\d) ?${unit}$`, 'i');
  return remembering((cell) => {
    if (isNoReading(cell)) return MISSING;
    // Rounded once, after the conversion.
    const kwh = numbers.parse(plain(cell).replace(ownUnit, '')).times(KWH_PER[unit]);
    if (kwh.abs().greaterThan(MOST_READING_KWH)) throw tooLarge(cell, MOST_READING_KWH);
    return withinLimit(parseKwh(kwh.toFixed()), cell, inspection);
  });
}

export function withinLimit(wh: number, cell: string, { options: { maxKwh = MOST_READING_KWH } }: Inspection): number {
  if (Math.abs(wh) > maxKwh * 1000) throw tooLarge(cell, maxKwh);
  return wh;
}

function tooLarge(cell: string, maxKwh: number): InputError {
  return new InputError(numberPhrase('reading-too-large', { text: quote(cell), most: maxKwh }));
}

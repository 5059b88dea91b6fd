import { InputError, MISSING, MOST_READING_KWH, parseKwh, quote } from '#domain';
import { Numbers } from '../cells/numbers';
import { plain, remembering } from '../cells/text';
import { FileError, type Inspection } from '../inspection';
import type { CellOf } from '../tables/header';
import type { Table } from '../tables/table';
import { findUnit, KWH_PER, type Unit, unitIn } from './units';

const NO_READING = /^(-*|\*+|null|nan|none|#?n\/?a|\\N|欠測)$/i;
const PLAIN_NUMBER = /^-?\d{1,6}(?:\.\d+)?$/;

/** Reads the given columns of a row as whole Wh. */
export function readingsIn(table: Table, columns: readonly number[], isEnergy: boolean): CellOf<number[]> {
  const { header, inspection } = table;
  const numbers = new Numbers(table, columns);
  const readerFor = (unit: Unit): CellOf<number[]> => {
    const parse = parserOf(numbers, unit, inspection);
    const cells = columns.map((index) => header.column(index, parse));
    return (row) => cells.map((cellOf) => cellOf(row));
  };

  const unitColumn = header.find(['unit', 'units', 'uom', '単位']);
  if (unitColumn === undefined) return readerFor(findUnit(table, columns, isEnergy));

  inspection.understanding.unit = `as the column ${header.nameOf(unitColumn)} says`;
  const readerOf = header.column(
    unitColumn,
    remembering((cell) => {
      const unit = inspection.agree('unit', unitIn(cell));
      if (unit === undefined) throw new InputError(`${quote(cell)} is none of kWh, Wh and kW`);
      const heading = columns.map((index) => header.nameOf(index)).find((name) => (unitIn(name) ?? unit) !== unit);
      if (heading !== undefined) throw new FileError(`${unit} contradicts the heading ${quote(heading)}`);
      return readerFor(unit);
    }),
  );
  return (row) => readerOf(row)(row);
}

function parserOf(numbers: Numbers, unit: Unit, inspection: Inspection): (cell: string) => number {
  const ownUnit = new RegExp(`(?<=\\d) ?${unit}$`, 'i');
  const parseAny = remembering((cell) => {
    if (NO_READING.test(plain(cell))) return MISSING;
    // Rounded once, after the conversion.
    const kwh = numbers.parse(plain(cell).replace(ownUnit, '')).times(KWH_PER[unit]);
    if (kwh.abs().greaterThan(MOST_READING_KWH)) throw tooLarge(cell, MOST_READING_KWH);
    return withinLimit(parseKwh(kwh.toFixed()), cell, inspection);
  });
  if (unit !== 'kWh' || numbers.mark !== 'point') return parseAny;
  return (cell) => (PLAIN_NUMBER.test(cell) ? withinLimit(parseKwh(cell), cell, inspection) : parseAny(cell));
}

export function withinLimit(wh: number, cell: string, { options: { maxKwh = MOST_READING_KWH } }: Inspection): number {
  if (Math.abs(wh) > maxKwh * 1000) throw tooLarge(cell, maxKwh);
  return wh;
}

function tooLarge(cell: string, maxKwh: number): InputError {
  return new InputError(`${quote(cell)} is beyond ${maxKwh} kWh, the most that a half hour can hold`);
}

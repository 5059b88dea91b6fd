import { locate } from '#domain';
import type { Phrase, Wording } from '#i18n';
import { plain, withoutRemarks } from '../cells/text';
import { FileError } from '../file-error';
import { columnPlace } from '../places';
import { phrase } from './phrases';
import type { Row } from './sheet';
import { cellOf } from './unquoted-rows';
import { assertReadable, quoteHeading } from './unreadable-cells';

/** A name without what people vary: case, width, spaces, punctuation, and remarks in brackets. */
export function keyOf(name: string): string {
  const text = plain(name).toLowerCase();
  const bare = (each: string): string => each.replace(/[^\p{L}\p{N}]/gu, '');
  return bare(withoutRemarks(text)) || bare(text);
}

const MOST_LISTED = 10;

export type CellOf<Value> = (row: Row) => Value;

/** The row that says where each column is. */
export class Header {
  readonly names: readonly string[];
  readonly keys: readonly string[];

  constructor(readonly row: Row) {
    this.names = row.cells.map((cell) => cell.trim().replace(/\s+/g, ' '));
    this.keys = this.names.map(keyOf);
  }

  has(names: readonly string[]): boolean {
    return names.some((name) => this.keys.includes(keyOf(name)));
  }

  /** The column of the first of `names` that the header has. */
  find(names: readonly string[]): number | undefined {
    const key = names.map(keyOf).find((each) => this.keys.includes(each));
    if (key === undefined) return undefined;
    const index = this.keys.indexOf(key);
    if (index === this.keys.lastIndexOf(key)) return index;
    throw new FileError(phrase('column-repeated', { column: this.nameOf(index) }));
  }

  require(names: readonly [string, ...string[]]): number {
    const index = this.find(names);
    if (index === undefined) throw new FileError(phrase('column-missing', { column: names[0], columns: this.list() }));
    return index;
  }

  nameOf(index: number): string {
    const name = this.names[index] ?? '';
    return name === '' ? String(index + 1) : name;
  }

  placeOf(index: number): Phrase {
    return columnPlace(this.names[index] ? this.nameOf(index) : index + 1);
  }

  list(): Wording[] {
    const named = this.names.filter((name) => name !== '');
    return [...named.slice(0, MOST_LISTED).map(quoteHeading), ...(named.length > MOST_LISTED ? ['…'] : [])];
  }

  /** A function that takes a column's cell from a row, and names the column if `parse` refuses it. */
  column<Value>(index: number, parse: (cell: string) => Value): CellOf<Value> {
    return (row) => {
      try {
        const cell = cellOf(row, index);
        assertReadable(cell);
        return parse(cell.trim());
      } catch (error) {
        throw locate(error, this.placeOf(index));
      }
    };
  }
}

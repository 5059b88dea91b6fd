import { locate, quote } from '#domain';
import { plain, withoutRemarks } from '../cells/text';
import { FileError } from '../file-error';
import type { Row } from './sheet';
import { cellOf } from './unquoted-rows';

/** A name without what people vary: case, width, spaces, punctuation, and remarks in brackets. */
export function keyOf(name: string): string {
  const text = plain(name).toLowerCase();
  const bare = (each: string): string => each.replace(/[^\p{L}\p{N}]/gu, '');
  return bare(withoutRemarks(text)) || bare(text);
}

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
    throw new FileError(`the header has the column ${this.nameOf(index)} twice`);
  }

  require(names: readonly [string, ...string[]]): number {
    const index = this.find(names);
    if (index === undefined) throw new FileError(`the header has no column ${names[0]}, only ${this.list()}`);
    return index;
  }

  nameOf(index: number): string {
    const name = this.names[index] ?? '';
    return name === '' ? String(index + 1) : name;
  }

  list(): string {
    const named = this.names.filter((name) => name !== '');
    return named.slice(0, 10).map(quote).join(', ') + (named.length > 10 ? ', …' : '');
  }

  /** A function that takes a column's cell from a row, and names the column if `parse` refuses it. */
  column<Value>(index: number, parse: (cell: string) => Value): CellOf<Value> {
    return (row) => {
      try {
        return parse(cellOf(row, index).trim());
      } catch (error) {
        throw locate(error, `column ${this.nameOf(index)}`);
      }
    };
  }
}

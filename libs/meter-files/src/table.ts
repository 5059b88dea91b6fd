import { InputError, locate, quote } from '#domain';
import { type CsvRow, readCsv } from './csv';
import type { Bytes } from './text';

/** A table's first row, which says where each column is. */
export class Header {
  readonly names: readonly string[];

  constructor({ cells }: CsvRow) {
    this.names = cells.map((cell) => cell.trim().toLowerCase());
  }

  has(name: string): boolean {
    return this.names.includes(name);
  }

  /** A function that takes the column's cell from a row, and names the column if `parse` refuses it. */
  column<Value>(name: string, parse: (cell: string) => Value): (row: CsvRow) => Value {
    const index = this.names.indexOf(name);
    if (index < 0) throw new InputError(`the header has no column ${name}`);
    if (index !== this.names.lastIndexOf(name)) throw new InputError(`the header has the column ${name} twice`);

    return ({ cells }) => {
      try {
        return parse(cells[index]?.trim() ?? '');
      } catch (error) {
        throw locate(error, `column ${name}`);
      }
    };
  }

  /** A cell more or less would shift every value after it into the wrong column. */
  assertFits({ cells }: CsvRow): void {
    if (cells.length !== this.names.length) {
      throw new InputError(`the row has ${cells.length} cells, but the header has ${this.names.length}`);
    }
  }
}

/** Looks at a header, and returns the reader of the rows below it. */
export type Layout<Item> = (header: Header) => (row: CsvRow) => Item;

export async function* readTable<Item>(bytes: Bytes, layout: Layout<Item>): AsyncGenerator<Item[]> {
  let table: { header: Header; read: (row: CsvRow) => Item } | undefined;

  for await (const rows of readCsv(bytes)) {
    const items: Item[] = [];
    for (const row of rows) {
      try {
        if (table === undefined) {
          const header = new Header(row);
          table = { header, read: layout(header) };
        } else {
          table.header.assertFits(row);
          items.push(table.read(row));
        }
      } catch (error) {
        throw locate(error, `line ${row.line}`);
      }
    }
    yield items;
  }
  if (table === undefined) throw new InputError('the file is empty');
}

export async function readWholeTable<Item>(bytes: Bytes, layout: Layout<Item>): Promise<Item[]> {
  const batches: Item[][] = [];
  for await (const items of readTable(bytes, layout)) batches.push(items);
  return batches.flat();
}

export function filled(cell: string): string {
  if (cell === '') throw new InputError('the cell is empty');
  return cell;
}

export function unlessEmpty<Value>(parse: (cell: string) => Value): (cell: string) => Value | undefined {
  return (cell) => (cell === '' ? undefined : parse(cell));
}

export function parseBoolean(cell: string): boolean {
  if (!/^(true|false)$/i.test(cell)) throw new InputError(`${quote(cell)} is neither true nor false`);
  return cell.toLowerCase() === 'true';
}

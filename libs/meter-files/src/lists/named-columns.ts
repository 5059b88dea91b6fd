import { InputError, quote } from '#domain';
import type { Phrase } from '#i18n';
import { plain } from '../cells/text';
import { openFile } from '../files/open-file';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import { LIMITS } from '../limits';
import { overLimit, type RefusingLimit } from '../refusals';
import type { CellOf } from '../tables/header';
import { readTables } from '../tables/read-tables';
import type { Row } from '../tables/sheet';
import type { Table } from '../tables/table';
import { phrase } from './phrases';

/** Each column's names. The first is the one that messages use. */
type ColumnNames<Field extends string> = Record<Field, readonly [string, ...string[]]>;

export const EVENT_ID_COLUMNS = ['event_id', 'event', 'イベントID', 'イベント番号', 'イベント', '発動ID'] as const;
export const CONTRACT_ID_COLUMNS = ['contract_id', '契約番号', '契約ID'] as const;
export const CUSTOMER_ID_COLUMNS = [
  'customer_id',
  'お客様番号',
  'お客さま番号',
  '需要家番号',
  '顧客ID',
  '顧客番号',
] as const;

/** A table whose columns are looked up by what they hold. */
export class NamedColumns<Field extends string> {
  constructor(
    readonly table: Table,
    private readonly names: ColumnNames<Field>,
  ) {}

  has(field: Field): boolean {
    return this.table.header.has(this.names[field]);
  }

  indexOf(field: Field): number {
    return this.table.header.require(this.names[field]);
  }

  placeOf(field: Field): Phrase {
    return this.table.header.placeOf(this.indexOf(field));
  }

  cell<Value>(field: Field, parse: (cell: string) => Value): CellOf<Value> {
    return this.table.header.column(this.indexOf(field), parse);
  }

  /** Every row counts, so one that another column speaks against is refused. */
  guard(speaksAgainst: (cell: string, heading: string) => boolean): CellOf<unknown> {
    const { header } = this.table;
    const own = Object.values<readonly string[]>(this.names).map((names) => header.find(names));
    const guards = header.keys.map((key, index) =>
      header.column(index, (cell) => {
        if (own.includes(index) || !speaksAgainst(plain(cell).toLowerCase(), key)) return;
        throw new InputError(phrase('row-does-not-count', { text: quote(cell) }));
      }),
    );
    return (row) => guards.map((guard) => guard(row));
  }
}

/** Reads a whole list. A bad row refuses it: without one event or member, the others' results would change. */
export async function readList<Field extends string, Item>(
  bytes: Bytes,
  inspection: Inspection,
  names: ColumnNames<Field>,
  limit: RefusingLimit,
  open: (columns: NamedColumns<Field>) => (row: Row) => Item,
): Promise<Item[]> {
  const all = Object.values<readonly string[]>(names);
  let count = 0;
  const counting =
    (read: CellOf<Item>): CellOf<Item> =>
    (row) => {
      const item = read(row);
      count += 1;
      if (count > LIMITS[limit]) throw overLimit(limit);
      return item;
    };
  const batches = readTables(await openFile(bytes, inspection), inspection, {
    score: (header) => all.filter((ofColumn) => header.has(ofColumn)).length,
    open: (table) => ({
      read: counting(open(new NamedColumns(table, names))),
      keyColumns: [],
    }),
  });

  const items: Item[][] = [];
  for await (const batch of batches) items.push(batch);
  return items.flat();
}

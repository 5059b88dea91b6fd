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
import { cellOf } from '../tables/unquoted-rows';
import { isUnreadable } from '../tables/unreadable-cells';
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

/** What a cell says, in lower case, where its row does not count. */
export interface Denials {
  readonly anywhere: RegExp;
  /** Of a column that decides whether a row counts. */
  readonly heading: RegExp;
  readonly underHeading: RegExp;
}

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
  guard({ anywhere, heading, underHeading }: Denials): CellOf<unknown> {
    const { header } = this.table;
    const own = Object.values<readonly string[]>(this.names).map((names) => header.find(names));
    const guards = header.keys.flatMap((key, index) => {
      if (own.includes(index)) return [];
      const isDeciding = heading.test(key);
      const guard = header.column(index, (cell) => {
        const text = plain(cell).toLowerCase();
        if (!anywhere.test(text) && !(isDeciding && underHeading.test(text))) return;
        throw new InputError(phrase('row-does-not-count', { text: quote(cell) }));
      });
      // A formula that was never calculated does no harm among the remarks.
      return (row: Row): void => {
        if (isDeciding || !isUnreadable(cellOf(row, index))) guard(row);
      };
    });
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

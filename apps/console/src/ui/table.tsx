import { getCoreRowModel, useReactTable } from '@tanstack/react-table';
import type { ReactNode } from 'react';
import { Empty } from './states';

export type Column<Row> = readonly [title: string, cell: (row: Row) => ReactNode, kind?: 'figure' | 'actions'];

export interface TableProps<Row> {
  readonly rows: Row[];
  /** One that is false is left out. */
  readonly columns: readonly (Column<Row> | false)[];
  readonly empty?: string;
  /** On a phone a row becomes a block, unless the table is narrow enough to stay one. */
  readonly isNarrow?: boolean;
}

/** A dialog that is open in a row must outlive the rows above it. */
function idOf(row: unknown, index: number): string {
  const { id, customerId, programId = '' } = row as Partial<Record<string, string | number>>;
  return `${programId} ${id ?? customerId ?? index}`;
}

export function Table<Row>({ rows, columns: all, empty, isNarrow = false }: TableProps<Row>): ReactNode {
  const columns = all.filter((column) => column !== false);
  const table = useReactTable({
    data: rows,
    columns: columns.map(([header], index) => ({ id: String(index), header })),
    getCoreRowModel: getCoreRowModel(),
    manualPagination: true,
    getRowId: idOf,
  });
  if (rows.length === 0) return empty && <Empty>{empty}</Empty>;

  return (
    <table className={isNarrow ? 'narrow' : 'wide'}>
      <thead>
        <tr>
          {columns.map(([title, , kind]) => (
            <th key={title} scope="col" className={kind}>
              <span>{title}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.getRowModel().rows.map(({ id, original }) => (
          <tr key={id}>
            {columns.map(([title, cell, kind]) => (
              <td key={title} className={kind} data-title={title}>
                {cell(original)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

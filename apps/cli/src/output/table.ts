import { getBorderCharacters, table } from 'table';
import { inChunks } from '#domain';
import { print } from './terminal';

const ROWS_PER_TABLE = 1000;

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isFigure?: boolean;
}

export function figureColumn<Row>(title: string, cell: (row: Row) => string): Column<Row> {
  return { title, cell, isFigure: true };
}

export function formatTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[], indent = ''): string {
  const cells = rows.map((row) => columns.map(({ cell }) => cell(row).replace(/\p{Cc}/gu, ' ')));
  const text = table([columns.map(({ title }) => title), ...cells], {
    border: getBorderCharacters('void'),
    drawHorizontalLine: () => false,
    columns: columns.map(({ isFigure }) => ({
      alignment: isFigure === true ? 'right' : 'left',
      paddingLeft: 0,
      paddingRight: 2,
    })),
  });
  return text.replace(/^(.+?) *$/gm, `${indent}$1`);
}

/** Any number of rows, under a header that is repeated now and then. */
export async function printRows<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  indent = '',
): Promise<void> {
  for (const chunk of inChunks(rows, ROWS_PER_TABLE)) await print(`${formatTable(columns, chunk, indent)}\n`);
}

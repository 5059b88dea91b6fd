import { getBorderCharacters, table } from 'table';
import { inChunks } from '#domain';
import { inLanguage, type Language, type Wording } from '#i18n';
import type { Terminal } from './terminal';

const ROWS_PER_TABLE = 1000;

export interface Column<Row> {
  readonly title: Wording;
  readonly cell: (row: Row) => Wording;
  readonly isFigure?: boolean;
}

export function figureColumn<Row>(title: Wording, cell: (row: Row) => Wording): Column<Row> {
  return { title, cell, isFigure: true };
}

export function formatTable<Row>(
  language: Language,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  indent = '',
): string {
  const cells = rows.map((row) => columns.map(({ cell }) => inLanguage(cell(row), language).replace(/\p{Cc}/gu, ' ')));
  const text = table([columns.map(({ title }) => inLanguage(title, language)), ...cells], {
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
  terminal: Terminal,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  indent = '',
): Promise<void> {
  for (const chunk of inChunks(rows, ROWS_PER_TABLE)) {
    await terminal.print(`${formatTable(terminal.language, columns, chunk, indent)}\n`);
  }
}

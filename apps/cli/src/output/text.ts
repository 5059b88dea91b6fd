import { getBorderCharacters, table } from 'table';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isFigure?: boolean;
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

/** `count(1200, 'site')` is "1,200 sites". */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;
}

export function formatMoney(amount: string, unit: 'JPY' | 'points'): string {
  return `${amount} ${unit === 'JPY' ? 'yen' : unit}`;
}

import { isBlank, type Row } from './sheet';

/** A row that knows where its cells lie in the text. Cutting out all of a month's would take longer than reading them. */
export class UnquotedRow implements Row {
  private cut: string[] | undefined;

  constructor(
    readonly line: number,
    readonly text: string,
    /** Where each cell of the text starts, and where one more would. */
    private readonly starts: Int32Array,
    private readonly first: number,
    readonly width: number,
  ) {}

  get cells(): readonly string[] {
    return (this.cut ??= Array.from({ length: this.width }, (_, column) => this.cell(column)));
  }

  get length(): number {
    return this.endOf(this.width - 1) - this.startOf(0);
  }

  cell(column: number): string {
    return this.text.slice(this.startOf(column), this.endOf(column));
  }

  /** A column past the last is empty. */
  startOf(column: number): number {
    return column < this.width ? (this.starts[this.first + column] ?? 0) : 0;
  }

  endOf(column: number): number {
    return column < this.width ? (this.starts[this.first + column + 1] ?? 1) - 1 : 0;
  }
}

export function cellOf(row: Row, column: number): string {
  return row instanceof UnquotedRow ? row.cell(column) : (row.cells[column] ?? '');
}

export function widthOf(row: Row): number {
  return row instanceof UnquotedRow ? row.width : row.cells.length;
}

/** Splits whole lines that hold no quotation mark. Blank ones are counted, and left out. */
export function splitUnquoted(text: string, delimiter: string, firstLine: number): { rows: Row[]; lines: number } {
  const [starts, separator] = [new Int32Array(text.length + 2), delimiter.charCodeAt(0)];
  const rows: Row[] = [];
  let [count, first, line] = [1, 0, firstLine];

  for (let start = 0, end: number; start <= text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    for (let index = start; index < end; index += 1) {
      // Written every time and kept only after a separator: where a cell ends is a branch that no processor can guess.
      starts[count] = index + 1;
      count += Number(text.charCodeAt(index) === separator);
    }
    starts[count++] = end + 1;

    const row = new UnquotedRow(line++, text, starts, first, count - 1 - first);
    if (row.cell(0).trim() !== '' || !isBlank(row.cells)) rows.push(row);
    first = count - 1;
  }
  return { rows, lines: line - firstLine };
}

import { isBlank, type Row } from './sheet';

/** Of a cell that is anything but a few digits, with at most three after a point. */
export const NOT_PLAIN = -1;

/** All cells of a text, row after row. */
interface Cells {
  readonly text: string;
  /** Where each starts, and where one more would. */
  readonly starts: Int32Array;
  readonly thousandths: Int32Array;
}

/** A row that knows where its cells lie in the text. Cutting out all of a month's would take longer than reading them. */
export class UnquotedRow implements Row {
  private cut: string[] | undefined;

  constructor(
    readonly line: number,
    private readonly all: Cells,
    private readonly first: number,
    readonly width: number,
  ) {}

  get cells(): readonly string[] {
    return (this.cut ??= Array.from({ length: this.width }, (_, column) => this.cell(column)));
  }

  get length(): number {
    return this.startOf(this.width) - 1 - this.startOf(0);
  }

  /** A column past the last is empty. */
  cell(column: number): string {
    return column < this.width ? this.all.text.slice(this.startOf(column), this.startOf(column + 1) - 1) : '';
  }

  /** A plain number's, exactly: `1.5` is 1500. */
  thousandthsAt(column: number): number {
    return column < this.width ? (this.all.thousandths[this.first + column] ?? NOT_PLAIN) : NOT_PLAIN;
  }

  private startOf(column: number): number {
    return this.all.starts[this.first + column] ?? 0;
  }
}

export function cellOf(row: Row, column: number): string {
  return row instanceof UnquotedRow ? row.cell(column) : (row.cells[column] ?? '');
}

export function widthOf(row: Row): number {
  return row instanceof UnquotedRow ? row.width : row.cells.length;
}

const LINE_END = '\n'.charCodeAt(0);
const POINT = '.'.charCodeAt(0);
const ZERO = '0'.charCodeAt(0);
const SCALE_BY_DECIMALS = [1000, 100, 10, 1];
/** So that the thousandths fit in 31 bits. */
const MOST_DIGITS = 6;

const scratchFor = (length: number): Record<'starts' | 'thousandths', Int32Array> & { codes: Uint16Array } => ({
  codes: new Uint16Array(length),
  starts: new Int32Array(length),
  thousandths: new Int32Array(length),
});
let scratch = scratchFor(0);

/** Splits the lines before `end`, which hold no quotation mark. Blank ones are counted, and left out. */
export function splitUnquoted(
  text: string,
  end: number,
  delimiter: string,
  firstLine: number,
): { rows: Row[]; lines: number } {
  const { cells, rowEnds } = scanCells(text, end, delimiter.charCodeAt(0));
  const rows: Row[] = [];
  let first = 0;
  rowEnds.forEach((next, index) => {
    const row = new UnquotedRow(firstLine + index, cells, first, next - first);
    if (row.cell(0).trim() !== '' || !isBlank(row.cells)) rows.push(row);
    first = next;
  });
  return { rows, lines: rowEnds.length };
}

/** Numbers are read on the way, since a second pass over a month's would take twice as long as this one. */
function scanCells(text: string, end: number, separator: number): { cells: Cells; rowEnds: number[] } {
  if (scratch.codes.length < end + 2) scratch = scratchFor(2 * end + 2);
  const { codes, starts, thousandths } = scratch;
  Buffer.from(codes.buffer).write(text, 'utf16le');
  codes[end] = LINE_END;
  const rowEnds: number[] = [];
  let count = 0;
  let figure = 0;
  let digits = 0;
  let beforePoint = -1;
  let isPlain = true;

  for (let index = 0; index <= end; index += 1) {
    const code = codes[index] ?? 0;
    if (code >= ZERO && code <= ZERO + 9) {
      figure = (figure * 10 + code - ZERO) | 0;
      digits += 1;
    } else if (code === separator || code === LINE_END) {
      const decimals = beforePoint < 0 ? 0 : digits - beforePoint;
      isPlain &&= digits > 0 && digits <= MOST_DIGITS && decimals < SCALE_BY_DECIMALS.length;
      thousandths[count] = isPlain ? figure * (SCALE_BY_DECIMALS[decimals] ?? 0) : NOT_PLAIN;
      count += 1;
      starts[count] = index + 1;
      if (code === LINE_END) rowEnds.push(count);
      figure = digits = 0;
      beforePoint = -1;
      isPlain = true;
    } else if (code === POINT && beforePoint < 0) beforePoint = digits;
    else isPlain = false;
  }
  return { cells: { text, starts: starts.slice(0, count + 1), thousandths: thousandths.slice(0, count) }, rowEnds };
}

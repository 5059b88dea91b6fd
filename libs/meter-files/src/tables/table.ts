import { InputError, itemAt, locate, quote } from '#domain';
import type { OpenFile } from '../files/open-file';
import { peek } from '../files/streams';
import { FileError, type Inspection } from '../inspection';
import { openCsv } from './csv';
import { Header } from './header';
import { openJsonTable } from './json-table';
import { isNote, isSameRow, isSubHeader, isTotal } from './other-rows';
import { isBlank, type Row, type Sheet } from './sheet';
import { openWorkbook } from './workbook';

/** What is known of a table before its rows are read. */
export interface Table {
  readonly header: Header;
  readonly titles: readonly Row[];
  /** A row of units below the header. */
  readonly subHeader: Row | undefined;
  /** Its first rows, which may settle what one cell leaves open. */
  readonly sample: readonly Row[];
  readonly inspection: Inspection;
}

export interface RowReader<Item> {
  read(row: Row): Item;
  /** Where the word "total" marks a row as no data. */
  readonly keyColumns: readonly number[];
  /** Its rows do not say whose they are, so a second table below the first could be another site's. */
  readonly isOnePiece?: boolean;
  finish?(): void;
}

export interface Layout<Item> {
  /** How many of the columns that it needs a row seems to name. */
  score(header: Header): number;
  open(table: Table): RowReader<Item>;
}

const MOST_TITLE_ROWS = 30;
const SAMPLE_CELLS = 200_000;

/** Streams the items of each table in a file: one, or one on each sheet. */
export async function* readTables<Item>(
  file: OpenFile,
  inspection: Inspection,
  layout: Layout<Item>,
): AsyncGenerator<Item[]> {
  const score = (row: Row): number => layout.score(new Header(row));
  const sheets = await sheetsOf(file, inspection, score);
  let [hasTable, firstFault]: [boolean, unknown] = [false, undefined];

  for (const sheet of sheets) {
    const { head, all } = await peek(sheet.batches, SAMPLE_CELLS, (rows) =>
      rows.reduce((sum, { cells }) => sum + cells.length, 0),
    );
    const first = head.flat();
    if (first.length === 0) continue;
    const { table, rowsAbove } = findTable(first, inspection, score);

    let reader: RowReader<Item>;
    try {
      reader = layout.open(table);
    } catch (error) {
      const fault = locate(error, inspection.placeOf(table.header.row.line));
      await all.return(undefined);
      // A cover or a summary may name a column or so. A sheet that names more was meant to be read.
      if (sheets.length === 1 || layout.score(table.header) > 1) throw fault;
      inspection.warn(`sheet ${quote(sheet.name ?? '')} has no header that is known, and is not read`);
      firstFault ??= fault;
      continue;
    }

    hasTable = true;
    for (const { line } of table.titles) inspection.passOver(line, 'a title');
    if (table.subHeader !== undefined) inspection.passOver(table.subHeader.line, 'a second row of headings');
    const body = new Body(table, reader, sheet.isSparse, score);
    let toSkip = rowsAbove;
    for await (const rows of all) {
      yield body.read(toSkip === 0 ? rows : rows.slice(toSkip));
      toSkip = Math.max(toSkip - rows.length, 0);
    }
    reader.finish?.();
  }
  if (!hasTable) throw firstFault instanceof Error ? firstFault : new FileError('the file is empty');
}

async function sheetsOf(file: OpenFile, inspection: Inspection, score: (row: Row) => number): Promise<Sheet[]> {
  if (file.kind === 'workbook') return openWorkbook(file.parts, inspection);
  if (file.kind === 'xml') throw new FileError('expected a table, as CSV, TSV, .xlsx or JSON, but this is XML');
  return [file.kind === 'json' ? openJsonTable(file, inspection) : openCsv(file, inspection, score)];
}

/** The header is the first row that looks most like one. */
function findTable(
  rows: readonly Row[],
  inspection: Inspection,
  score: (row: Row) => number,
): { table: Table; rowsAbove: number } {
  const candidates = rows.slice(0, MOST_TITLE_ROWS + 1);
  const scores = candidates.map((row) => score(row) + (row.cells.length > 1 ? 0.5 : 0));
  const index = scores.indexOf(Math.max(...scores));
  const next = rows[index + 1];
  const subHeader = next && isSubHeader(next) ? next : undefined;
  const rowsAbove = index + (subHeader ? 2 : 1);

  const header = new Header(itemAt(rows, index));
  return {
    table: { header, titles: rows.slice(0, index), subHeader, sample: rows.slice(rowsAbove), inspection },
    rowsAbove,
  };
}

/** The rows below a header. */
class Body<Item> {
  private readonly width: number;

  constructor(
    private readonly table: Table,
    private readonly reader: RowReader<Item>,
    private readonly isSparse: boolean,
    private readonly score: (row: Row) => number,
  ) {
    // Some programs end the header with a delimiter and not the rows, or the other way round.
    const { names } = table.header;
    const { cells } = table.sample[0] ?? table.header.row;
    const differsByBlanks = isBlank(names.slice(cells.length)) && isBlank(cells.slice(names.length));
    this.width =
      differsByBlanks && table.sample.slice(0, 3).every((row) => row.cells.length === cells.length)
        ? cells.length
        : names.length;
  }

  read(rows: readonly Row[]): Item[] {
    const items: Item[] = [];
    for (const row of rows) {
      try {
        // A cell more or less would shift every value after it into the wrong column.
        if (!this.isSparse && row.cells.length !== this.width) {
          throw new InputError(`the row has ${row.cells.length} cells, but the header has ${this.width}`);
        }
        items.push(this.reader.read(row));
      } catch (error) {
        this.passOverOrReject(row, error);
      }
    }
    return items;
  }

  private passOverOrReject(row: Row, error: unknown): void {
    const { header, titles, subHeader, inspection } = this.table;
    const { keyColumns, isOnePiece = false } = this.reader;
    const isRepeated = [header.row, subHeader, ...titles].some((above) => above && isSameRow(above, row));

    if (!(error instanceof InputError)) throw error;
    else if (isTotal(row, keyColumns)) inspection.passOver(row.line, 'a total');
    else if (isNote(row)) inspection.passOver(row.line, 'a note');
    else if (isRepeated && !isOnePiece) inspection.passOver(row.line, 'a repeated heading');
    else if (this.score(row) > 1 && this.score(row) >= this.score(header.row)) {
      throw new FileError('a second table starts here; send it as a file of its own', inspection.placeOf(row.line));
    } else inspection.reject(row.line, error);
  }
}

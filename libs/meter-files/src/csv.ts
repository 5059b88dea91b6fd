import Papa from 'papaparse';
import { InputError } from '#domain';
import { type Bytes, decodeUtf8 } from './text';

export interface CsvRow {
  /** Counted from 1, as an editor shows it. */
  readonly line: number;
  readonly cells: readonly string[];
}

const LONGEST_ROW = 1_000_000;

/** Streams a file's rows in batches, leaving blank lines out. */
export async function* readCsv(bytes: Bytes): AsyncGenerator<CsvRow[]> {
  let line = 1;
  let unread = '';

  function parse(text: string): CsvRow[] {
    const hasQuotes = text.includes('"');
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: ',', newline: '\n' });
    const rows: CsvRow[] = [];
    data.forEach((cells, index) => {
      if (index === errors[0]?.row) {
        throw new InputError('a quotation mark is misplaced or never closed', `line ${line}`);
      }
      if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells });
      line += hasQuotes ? cells.join('').split('\n').length : 1;
    });
    if (data.length === 0) line += 1;
    return rows;
  }

  for await (const text of decodeUtf8(bytes)) {
    unread += text;
    const end = endOfLastRow(unread);
    if (end >= 0) yield parse(unread.slice(0, end));
    unread = unread.slice(end + 1);
    if (unread.length > LONGEST_ROW) {
      throw new InputError(
        `the row runs past ${LONGEST_ROW} characters; is a quotation mark left open?`,
        `line ${line}`,
      );
    }
  }
  yield parse(unread);
}

/** The last line end that is not inside a quoted cell, or -1. A quotation mark in the middle of a cell opens none. */
function endOfLastRow(text: string): number {
  let [end, unquotedFrom] = [-1, 0];
  const notePlainText = (until: number): void => {
    const index = text.slice(unquotedFrom, until).lastIndexOf('\n');
    if (index >= 0) end = unquotedFrom + index;
  };

  for (
    let opening = text.indexOf('"');
    opening >= 0;
    opening = text.indexOf('"', Math.max(opening + 1, unquotedFrom))
  ) {
    // Right after a closing mark it is the second of a doubled one, and the cell goes on.
    if (opening !== unquotedFrom && !',\n'.includes(text.charAt(opening - 1))) continue;
    notePlainText(opening);
    unquotedFrom = text.indexOf('"', opening + 1) + 1;
    if (unquotedFrom === 0) return end;
  }
  notePlainText(text.length);
  return end;
}

import Papa from 'papaparse';
import { itemAt } from '#domain';
import { FileError } from '../file-error';
import type { TextFile } from '../files/open-file';
import type { Inspection } from '../inspection';
import { LIMITS } from '../limits';
import { linePlace } from '../places';
import { overLimit } from '../refusals';
import { phrase } from './phrases';
import { withinLimits } from './row-limits';
import { isBlank, type Row, type Sheet } from './sheet';
import { splitUnquoted } from './unquoted-rows';

const DELIMITERS = { ',': 'comma', '\t': 'tab', ';': 'semicolon' } as const;
const ROWS_TO_JUDGE_BY = 40;

/** `score` says how much a row looks like the header. */
export function openCsv(file: TextFile, inspection: Inspection, score: (row: Row) => number): Sheet {
  // By the header, because decimal commas can make the other rows look as regular with the wrong delimiter.
  const trials = Object.entries(DELIMITERS).map(([delimiter, name]) => {
    const { data } = Papa.parse<string[]>(file.start, { delimiter, newline: '\n', preview: ROWS_TO_JUDGE_BY });
    const best = Math.max(...data.map((cells) => score({ line: 0, cells: withinLimits(cells) })));
    return { delimiter, name, best, rowsSplit: data.filter(({ length }) => length > 1).length };
  });
  const { delimiter, name } = itemAt(
    trials.sort((a, b) => b.best - a.best || b.rowsSplit - a.rowsSplit),
    0,
  );

  inspection.understanding.format.push(delimiter === '\t' ? 'TSV' : 'CSV');
  inspection.understanding.delimiter = name;
  return { isSparse: false, batches: readRows(file.text, delimiter) };
}

async function* readRows(chunks: AsyncIterable<string>, delimiter: string): AsyncGenerator<Row[]> {
  let line = 1;
  let unread = '';

  function parse(end: number): Row[] {
    const text = unread.slice(0, end);
    if (!text.includes('"')) {
      // A slice of a string is slower to read than the string.
      const { rows, lines } = splitUnquoted(unread, end, delimiter, line);
      line += lines;
      return rows;
    }
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
    const rows: Row[] = [];
    data.forEach((cells, index) => {
      if (index === errors[0]?.row) {
        throw new FileError(phrase('quotation-mark-misplaced'), linePlace(line));
      }
      if (!isBlank(cells)) rows.push({ line, cells });
      line += cells.join('').split('\n').length;
    });
    return rows;
  }

  for await (const text of chunks) {
    // Joined, it is one piece of memory. Added, it would be two, and each character would take twice as long to read.
    unread = [unread, text].join('');
    const end = endOfLastRow(unread, delimiter);
    if (end >= 0) yield parse(end);
    unread = unread.slice(end + 1);
    if (unread.length > LIMITS.rowCharacters) throw overLimit('rowCharacters', linePlace(line));
  }
  yield parse(unread.length);
}

/** The last line end that is not inside a quoted cell, or -1. A quotation mark in the middle of a cell opens none. */
function endOfLastRow(text: string, delimiter: string): number {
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
    if (opening !== unquotedFrom && !`${delimiter}\n`.includes(text.charAt(opening - 1))) continue;
    notePlainText(opening);
    unquotedFrom = text.indexOf('"', opening + 1) + 1;
    if (unquotedFrom === 0) return end;
  }
  notePlainText(text.length);
  return end;
}

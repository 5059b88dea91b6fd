import { DateTime } from 'luxon';
import Papa from 'papaparse';
import type { Language } from '#i18n';

type Value = string | number | Date | null;

export interface Column<Field extends string = string> extends Record<Language, string> {
  readonly field: Field;
  /** Text if left out. */
  readonly as?: 'number' | 'supply-point';
}

/** Without it, Japanese Excel reads UTF-8 as Shift_JIS. */
const BYTE_ORDER_MARK = '\ufeff';

/** Streams a table that Excel opens with a double click, and in which it changes nothing. */
export async function* writeExcelCsv<Field extends string>(
  columns: readonly Column<Field>[],
  language: Language,
  pages: AsyncIterable<readonly Record<Field, Value>[]> | Iterable<readonly Record<Field, Value>[]>,
): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + linesOf([columns.map((column) => column[language])]);
  for await (const rows of pages) {
    if (rows.length > 0) yield linesOf(rows.map((row) => columns.map(({ field, as }) => cellOf(row[field], as))));
  }
}

function linesOf(rows: string[][]): string {
  return `${Papa.unparse(rows, { newline: '\r\n' })}\r\n`;
}

function cellOf(value: Value, as: Column['as']): string {
  if (value instanceof Date) {
    return DateTime.fromJSDate(value, { zone: 'UTC+9' }).toFormat('yyyy/MM/dd HH:mm:ss', { locale: 'en-US' });
  }
  const text = String(value ?? '');
  if (as === 'number') return text;
  // Excel keeps 15 digits of a number. With the hyphens that bills print, a supply point is text to every program.
  return as === 'supply-point' ? text.replace(/(?<=^.{2}(.{4})*)(?=.)/g, '-') : asText(text);
}

const NUMBER_OR_DATE =
  /^(?=.*\d)([\d .,:/()%¥$+\-et年月日時分秒]|[ap]m|[mshr](?=\d)|令和|平成|昭和|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec){1,60}$|^(true|false)$/i;

/** Excel would drop the zeros of `00123`, make a date of `2024-07`, and run `=…`. */
function asText(text: string): string {
  const plain = text.normalize('NFKC');
  if (NUMBER_OR_DATE.test(plain)) return `="${text}"`;
  return /^\s*[=+\-@]|^[\t\r]/.test(plain) ? `'${text}` : text;
}

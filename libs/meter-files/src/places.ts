import { type Place, quote } from '#domain';
import type { Phrase } from '#i18n';
import { phrase } from './phrases';

/** A row's place, worded only when it is read: a list has one for each of millions of rows, and shows next to none. */
export class LazyPlace implements Phrase {
  constructor(
    private readonly line: number,
    private readonly word: (line: number) => Phrase,
  ) {}

  get code(): string {
    return this.toJSON().code;
  }

  get values(): Phrase['values'] {
    return this.toJSON().values;
  }

  get en(): string {
    return this.toJSON().en;
  }

  get ja(): string {
    return this.toJSON().ja;
  }

  toJSON(): Phrase {
    return this.word(this.line);
  }
}

const wordLine = (line: number): Phrase => phrase('file-line', { line });

export function linePlace(line: number): Phrase {
  return new LazyPlace(line, wordLine);
}

/** By its heading, or else by its number. */
export function columnPlace(column: string | number): Phrase {
  return typeof column === 'number' ? phrase('file-column-number', { column }) : phrase('file-column', { column });
}

/** A file inside a zip or a workbook. */
export function partPlace(path: string): Phrase {
  return phrase('file-part', { path: quote(path) });
}

/** A row's place, and one within the row if there is any, as the one phrase that a report gives. */
export function placeInRow(row: string | Phrase, within: Place = ''): Phrase {
  if (within !== '') return phrase('file-cell', { row, within });
  return typeof row === 'string' ? phrase('file-item', { path: row }) : row;
}

import { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import { LIMITS, MOST_CHUNK_BYTES, MOST_FAULT_CHARACTERS } from '../limits';
import { linePlace } from '../places';
import { overLimit } from '../refusals';
import { gunzip, openZip, type ZipContents } from './archives';
import { phrase } from './phrases';
import { type Bytes, peek } from './streams';
import { decodeText } from './text';

export interface TextFile {
  readonly kind: 'csv' | 'json' | 'xml';
  /** Enough of its start to see how it is laid out. */
  readonly start: string;
  readonly text: AsyncIterable<string>;
  /** Its own, and those of the archives around it. */
  readonly names: readonly string[];
}

export type OpenFile = TextFile | { readonly kind: 'workbook'; readonly parts: ZipContents };

const START_LENGTH = 100_000;

/** Unwraps a file, and tells its kind by its content: names and media types are too often wrong. */
export function openFile(bytes: Bytes, inspection: Inspection): Promise<OpenFile> {
  return unwrap(counted(bytes, inspection), inspection, []);
}

export function emptyFile(): FileError {
  return new FileError(phrase('file-empty'));
}

async function* counted(bytes: Bytes, { sizes }: Inspection): AsyncGenerator<Uint8Array> {
  for await (const chunk of bytes) {
    for (let start = 0; start < chunk.length; start += MOST_CHUNK_BYTES) {
      const piece = chunk.subarray(start, start + MOST_CHUNK_BYTES);
      sizes.addSent(piece.length);
      yield piece;
    }
  }
}

async function unwrap(bytes: Bytes, inspection: Inspection, names: readonly string[]): Promise<OpenFile> {
  const { sizes, understanding } = inspection;
  const { format } = understanding;
  if (format.length > LIMITS.packings) throw overLimit('packings');
  const { head, all } = await peek(bytes, 4);
  const magic = Buffer.concat(head).toString('latin1', 0, 4);

  if (magic.startsWith('\x1f\x8b')) {
    format.push('gzip');
    return unwrap(gunzip(all, sizes), inspection, names);
  }
  if (magic === 'PK\x03\x04' || magic === 'PK\x05\x06') {
    return openArchive(await openZip(all, sizes), inspection, names);
  }
  if (magic === '\xd0\xcf\x11\xe0') throw new FileError(phrase('file-is-old-workbook'));
  if (magic === '%PDF') throw new FileError(phrase('file-is-pdf'));

  const { head: first, all: text } = await peek(decodeText(all, inspection), START_LENGTH);
  const start = first.join('').slice(0, START_LENGTH);
  if (start.trim() === '' && start.length < START_LENGTH) throw emptyFile();
  return { kind: kindOf(start.trimStart()), start, text, names: [...names, inspection.options.fileName ?? ''] };
}

function kindOf(start: string): TextFile['kind'] {
  if (/^<([?!]|[\w:-]+[\s>/])/.test(start)) return 'xml';
  const json = /^(?<before>(?:(?:```|\/\/|#).*\n\s*)*)(?:\[\s*[[{\]]|\{\s*["}])/.exec(start);
  if (json?.groups?.before) throw new FileError(phrase('json-has-preamble'), linePlace(1));
  return json === null ? 'csv' : 'json';
}

async function openArchive(parts: ZipContents, inspection: Inspection, names: readonly string[]): Promise<OpenFile> {
  if (parts.has('xl/workbook.xml')) return { kind: 'workbook', parts };
  const [only, ...others] = parts;
  if (only === undefined || others.length > 0) {
    const some = [...parts.keys()].slice(0, 3).join(', ').slice(0, MOST_FAULT_CHARACTERS);
    const names = { en: some, ja: some && `（${some}）` };
    throw new FileError(phrase('zip-not-one-file', { count: parts.size, names }));
  }
  inspection.understanding.format.push('zip');
  return unwrap(only[1].open(), inspection, [only[0], ...names]);
}

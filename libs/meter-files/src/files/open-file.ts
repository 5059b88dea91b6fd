import { FileError, type Inspection } from '../inspection';
import { gunzip, openZip, type ZipContents } from './archives';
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

const MOST_WRAPPINGS = 3;
const START_LENGTH = 100_000;

/** Unwraps a file, and tells its kind by its content: names and media types are too often wrong. */
export async function openFile(bytes: Bytes, inspection: Inspection, names: readonly string[] = []): Promise<OpenFile> {
  const { format } = inspection.understanding;
  if (format.length > MOST_WRAPPINGS) throw new FileError(`the file is packed more than ${MOST_WRAPPINGS} times over`);
  const { head, all } = await peek(bytes, 4);
  const magic = Buffer.concat(head).toString('latin1', 0, 4);

  if (magic.startsWith('\x1f\x8b')) {
    format.push('gzip');
    return openFile(gunzip(all), inspection, names);
  }
  if (magic === 'PK\x03\x04' || magic === 'PK\x05\x06') return openArchive(await openZip(all), inspection, names);
  if (magic === '\xd0\xcf\x11\xe0') {
    throw new FileError('this is an old .xls workbook, or one with a password; save it as .xlsx without one');
  }
  if (magic === '%PDF') throw new FileError('this is a PDF, which cannot be read as a table');

  const { head: first, all: text } = await peek(decodeText(all, inspection), START_LENGTH);
  const start = first.join('').slice(0, START_LENGTH);
  if (start.trim() === '' && start.length < START_LENGTH) throw new FileError('the file is empty');
  return { kind: kindOf(start.trimStart()), start, text, names: [...names, inspection.options.fileName ?? ''] };
}

function kindOf(start: string): TextFile['kind'] {
  if (/^<([?!]|[\w:-]+[\s>/])/.test(start)) return 'xml';
  const json = /^(?<before>(?:(?:```|\/\/|#).*\n\s*)*)(?:\[\s*[[{\]]|\{\s*["}])/.exec(start);
  if (json?.groups?.before) throw new FileError('JSON may have no comment or code fence before it', 'line 1');
  return json === null ? 'csv' : 'json';
}

async function openArchive(parts: ZipContents, inspection: Inspection, names: readonly string[]): Promise<OpenFile> {
  if (parts.has('xl/workbook.xml')) return { kind: 'workbook', parts };
  const [only, ...others] = parts;
  if (only === undefined || others.length > 0) {
    const some = [...parts.keys()].slice(0, 3).join(', ');
    throw new FileError(`a zip must be an .xlsx workbook or hold one file, but this one holds ${parts.size}: ${some}`);
  }
  inspection.understanding.format.push('zip');
  return openFile(only[1](), inspection, [only[0], ...names]);
}

import { SaxesParser } from 'saxes';
import { FileError } from '../file-error';
import { linePlace } from '../places';
import { overLimit } from '../refusals';
import { phrase } from './phrases';
import { XmlLoad } from './xml-load';

export interface XmlElement {
  /** Without its namespace's prefix, as are those of its attributes. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly line: number;
  readonly parent: XmlElement | undefined;
  /** Whole once the element is closed. Only an element without children has any. */
  text: string;
  readonly children: XmlElement[];
}

const DECLARATION = /<!(DOCTYPE|ENTITY)/;
const LONGEST_DECLARATION = '<!DOCTYPE'.length;

/**
 * Streams each element that `isWanted`, whole, as it closes. The tree does not keep those, so a file of any length
 * fits in memory. The root comes last.
 */
export async function* readXml(
  text: AsyncIterable<string>,
  isWanted: (element: XmlElement) => boolean,
): AsyncGenerator<XmlElement[]> {
  const parser = new SaxesParser();
  const closed: XmlElement[] = [];
  const load = new XmlLoad((limit) => {
    throw overLimit(limit, linePlace(parser.line));
  });
  let current: XmlElement | undefined;

  const addText = (more: string): void => {
    if (current?.children.length === 0) current.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    let count = 0;
    for (const key in attributes) {
      attributes[withoutPrefix(key)] ??= attributes[key] ?? '';
      count += 1;
    }
    load.open(parser.position, count);
    current = { name: withoutPrefix(name), attributes, line: parser.line, parent: current, text: '', children: [] };
  });
  parser.on('closetag', () => {
    if (current === undefined) return;
    const { parent } = current;
    if (parent !== undefined) parent.text = '';
    const isKept = parent !== undefined && !isWanted(current);
    (isKept ? parent.children : closed).push(current);
    load.close(parser.position, isKept);
    current = parent;
  });
  parser.on('error', ({ message }) => {
    const detail = { en: message.replace(/^[\d:]+ /, ''), ja: '元のファイルを取得し直してください' };
    throw new FileError(phrase('xml-damaged', { detail }), linePlace(parser.line));
  });

  let [tail, length] = ['', 0];
  for await (const chunk of text) {
    load.startChunk(chunk.length);
    // The parser would first read a DOCTYPE to its end, and knows a stray ENTITY only as bad syntax.
    const searched = tail + chunk;
    const declaration = DECLARATION.exec(searched);
    if (declaration !== null) {
      parser.write(searched.slice(tail.length, declaration.index));
      throw new FileError(
        phrase(declaration[1] === 'DOCTYPE' ? 'xml-has-doctype' : 'xml-has-entity'),
        linePlace(parser.line),
      );
    }
    tail = searched.slice(-LONGEST_DECLARATION);

    parser.write(chunk);
    load.assertNearTag((length += chunk.length));
    yield closed.splice(0);
  }
  parser.close();
  yield closed;
}

export function childrenOf(element: XmlElement | undefined, ...path: readonly string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    element ? [element] : [],
  );
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

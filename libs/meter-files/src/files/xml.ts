import { SaxesParser } from 'saxes';
import { FileError } from '../inspection';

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
  let current: XmlElement | undefined;

  const addText = (more: string): void => {
    if (current?.children.length === 0) current.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    for (const key in attributes) attributes[withoutPrefix(key)] ??= attributes[key] ?? '';
    current = { name: withoutPrefix(name), attributes, line: parser.line, parent: current, text: '', children: [] };
  });
  parser.on('closetag', () => {
    if (current === undefined) return;
    const { parent } = current;
    if (parent !== undefined) parent.text = '';
    (parent === undefined || isWanted(current) ? closed : parent.children).push(current);
    current = parent;
  });
  parser.on('doctype', () => {
    throw new FileError('XML with a DOCTYPE is not read', `line ${parser.line}`);
  });
  parser.on('error', ({ message }) => {
    throw new FileError(`the XML is damaged or cut short: ${message.replace(/^[\d:]+ /, '')}`, `line ${parser.line}`);
  });

  for await (const chunk of text) {
    parser.write(chunk);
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

import { locate, quote } from '#domain';
import { FileError } from '../file-error';
import type { ZipContents } from '../files/archives';
import type { Sizes } from '../files/sizes';
import { decodeText } from '../files/text';
import { readXml, type XmlElement } from '../files/xml';
import { LIMITS } from '../limits';
import { partPlace } from '../places';
import { overLimit, type RefusingLimit } from '../refusals';
import { phrase } from './phrases';

export type Attributes = XmlElement['attributes'];

/** The XML files in a workbook. None is held whole. */
export class WorkbookParts {
  private indexBytes = 0;

  constructor(
    private readonly contents: ZipContents,
    private readonly sizes: Sizes,
  ) {}

  /** Streams the elements of one name, each with its children. */
  async *elements(path: string, name: string): AsyncGenerator<XmlElement[]> {
    const isInside = ({ parent }: XmlElement): boolean =>
      parent !== undefined && (parent.name === name || isInside(parent));
    for await (const elements of this.parse(path, (element) => element.name === name || !isInside(element))) {
      yield elements.filter((element) => element.name === name);
    }
  }

  /** From a part that says how to read the others: the attributes at each `parent/name`, up to `limit` of each. */
  async index<Key extends string>(
    path: string,
    keys: readonly Key[],
    limit: RefusingLimit,
  ): Promise<Record<Key, Attributes[]>> {
    const place = partPlace(path);
    this.indexBytes += this.contents.get(path)?.size ?? 0;
    if (this.indexBytes > LIMITS.workbookIndexBytes) throw overLimit('workbookIndexBytes', place);

    const found = new Map<string, Attributes[]>(keys.map((key) => [key, []]));
    for await (const elements of this.parse(path, () => true)) {
      for (const { parent, name, attributes } of elements) {
        const list = found.get(`${parent?.name ?? ''}/${name}`);
        if (list !== undefined && list.push(known(attributes)) > LIMITS[limit]) throw overLimit(limit, place);
      }
    }
    return Object.fromEntries(found) as Record<Key, Attributes[]>;
  }

  private async *parse(path: string, isWanted: (element: XmlElement) => boolean): AsyncGenerator<XmlElement[]> {
    const bytes = this.contents.get(path)?.open();
    if (bytes === undefined) throw new FileError(phrase('workbook-lacks-part', { path: quote(path) }));
    try {
      // A part's encoding is not the workbook's.
      yield* readXml(decodeText(bytes, { understanding: { format: [] }, sizes: this.sizes }), isWanted);
    } catch (error) {
      throw locate(error, partPlace(path));
    }
  }
}

const KNOWN_ATTRIBUTES = ['Id', 'Type', 'Target', 'id', 'name', 'state', 'date1904', 'numFmtId', 'formatCode'];

function known(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => KNOWN_ATTRIBUTES.includes(name)));
}

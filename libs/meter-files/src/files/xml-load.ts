import { LIMITS } from '../limits';
import type { RefusingLimit } from '../refusals';

interface Load {
  readonly nodes: number;
  readonly characters: number;
  /** The last one that is counted. */
  readonly chunk: number;
}

/** Counts what the tree of an XML file holds while it is read. Positions are in characters from the file's start. */
export class XmlLoad {
  private load: Load = { nodes: 0, characters: 0, chunk: 0 };
  /** As it was before each element that is still open. */
  private readonly before: Load[] = [];
  private chunk = 0;
  private chunkLength = 0;
  private lastTagEnd = 0;

  constructor(private readonly refuse: (limit: RefusingLimit) => never) {}

  startChunk(length: number): void {
    this.chunk += 1;
    this.chunkLength = length;
  }

  open(position: number, attributes: number): void {
    if (this.before.push(this.load) > LIMITS.nesting) this.refuse('nesting');
    this.add(position, 1 + attributes);
  }

  close(position: number, isKept: boolean): void {
    this.add(position, 0);
    const before = this.before.pop();
    if (!isKept && before !== undefined) this.load = before;
  }

  /** The parser gathers a text, a comment or a tag whole before it tells of it. */
  assertNearTag(position: number): void {
    if (position - this.lastTagEnd > LIMITS.rowCharacters) this.refuse('rowCharacters');
  }

  private add(position: number, moreNodes: number): void {
    this.assertNearTag(position);
    const { nodes, characters, chunk } = this.load;
    // A name or a text is a slice of its chunk, and keeps all of that in memory.
    const more = chunk === this.chunk ? 0 : Math.max(this.chunkLength, position - this.lastTagEnd);
    this.lastTagEnd = position;
    if (moreNodes + more === 0) return;
    this.load = { nodes: nodes + moreNodes, characters: characters + more, chunk: this.chunk };
    if (this.load.nodes > LIMITS.xmlNodes) this.refuse('xmlNodes');
    if (this.load.characters > LIMITS.xmlCharacters) this.refuse('xmlCharacters');
  }
}

type Stream<Chunk> = AsyncIterable<Chunk> | Iterable<Chunk>;
export type Bytes = Stream<Uint8Array>;

export interface Peeked<Chunk> {
  /** The first chunks, which are at least as long as was asked for unless they are all. */
  readonly head: readonly Chunk[];
  /** The whole stream, from its start. */
  readonly all: AsyncGenerator<Chunk>;
}

export async function peek<Chunk extends { length: number }>(
  stream: Stream<Chunk>,
  length: number,
  lengthOf = (chunk: Chunk): number => chunk.length,
): Promise<Peeked<Chunk>> {
  const rest = (async function* () {
    yield* stream;
  })();
  const head: Chunk[] = [];
  for (let taken = 0; taken < length;) {
    const next = await rest.next();
    if (next.done === true) break;
    if (next.value.length === 0) continue;
    head.push(next.value);
    taken += lengthOf(next.value);
  }

  async function* all(): AsyncGenerator<Chunk> {
    try {
      yield* head;
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  return { head, all: all() };
}

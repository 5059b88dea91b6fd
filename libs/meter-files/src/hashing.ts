import type { Hash } from 'node:crypto';

/** Passes a file's bytes through, so that one reading both parses and fingerprints it. */
export async function* hashing(bytes: AsyncIterable<Buffer>, hash: Hash): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    hash.update(chunk);
    yield chunk;
  }
}

import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { openScratchFile } from '#runtime';

/** Hands `work` a hash of all that a request asks for. A file is read to its end for that, and put back from disk. */
export async function withRequestHash<Result>(
  request: FastifyRequest,
  work: (hash: Buffer) => Promise<Result>,
): Promise<Result> {
  const hash = createHash('sha256').update(`${request.url}\n`);
  if (!(request.body instanceof Readable)) {
    return work(hash.update(JSON.stringify(request.body ?? null, withSortedFields)).digest());
  }

  const file = await openScratchFile();
  try {
    for await (const chunk of request.body as AsyncIterable<Buffer>) {
      hash.update(chunk);
      await file.appendFile(chunk);
    }
    const copy = (request.body = file.createReadStream({ start: 0, autoClose: false }));
    return await work(hash.digest()).finally(() => copy.destroy());
  } finally {
    await file.close();
  }
}

/** A retry may be serialised anew, with its fields in another order. */
function withSortedFields(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

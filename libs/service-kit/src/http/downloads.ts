import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';

const ROWS_PER_PAGE = 5000;

/** A file for the caller to save. */
export function download(name: string, content: Uint8Array | AsyncIterable<string>): StreamableFile {
  const stream = Readable.from(content instanceof Uint8Array ? [content] : content, { objectMode: false });
  return new StreamableFile(stream, { disposition: `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"` });
}

/** Reads a long list a page at a time, each from after the last row of the one before. */
export async function* inPages<Row>(
  read: (last: Row | undefined, limit: number) => Promise<Row[]>,
  limit: number = ROWS_PER_PAGE,
): AsyncGenerator<Row[]> {
  for (let rows = await read(undefined, limit); rows.length > 0; rows = await read(rows.at(-1), limit)) {
    yield rows;
  }
}

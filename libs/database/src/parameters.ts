import pg from 'pg';
import type { Span } from '#domain';

const HEADER_BYTES = 20;

/** A `bytea[]` parameter in PostgreSQL's binary form. As text it would be twice the size, and parsed byte by byte. */
export function byteaArray(items: readonly Uint8Array[]): Buffer {
  const array = Buffer.allocUnsafe(items.reduce((bytes, item) => bytes + 4 + item.length, HEADER_BYTES));
  const [dimensions, hasNulls, lowerBound] = [1, 0, 1];
  let offset = 0;
  for (const field of [dimensions, hasNulls, pg.types.builtins.BYTEA, items.length, lowerBound]) {
    offset = array.writeInt32BE(field, offset);
  }
  for (const item of items) {
    offset = array.writeInt32BE(item.length, offset);
    array.set(item, offset);
    offset += item.length;
  }
  return array;
}

/** Spans of days as a `datemultirange`. */
export function dateRanges(spans: readonly Span[]): string {
  return `{${spans.map(({ startsOn, endsOn }) => `[${startsOn ?? ''},${endsOn ?? ''})`).join()}}`;
}

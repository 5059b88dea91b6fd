import { InputError } from '#domain';

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** What the decoder leaves for a byte that is not UTF-8, and the zero bytes of UTF-16 and of binary files. */
const DAMAGE = /[\uFFFD\0]/;

/** Streams UTF-8 as text, without a byte-order mark and with every line end as `\n`. */
export async function* decodeUtf8(bytes: Bytes): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let line = 1;
  let endedInCarriageReturn = false;

  function normalise(decoded: string): string {
    if (decoded === '') return '';
    const rest = endedInCarriageReturn && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    endedInCarriageReturn = decoded.endsWith('\r');
    const text = rest.replace(/\r\n?/g, '\n');

    const damage = text.search(DAMAGE);
    line += countLineEnds(damage < 0 ? text : text.slice(0, damage));
    if (damage >= 0) throw new InputError('this is not UTF-8 text; save the file as "CSV UTF-8"', `line ${line}`);
    return text;
  }

  for await (const chunk of bytes) yield normalise(decoder.decode(chunk, { stream: true }));
  yield normalise(decoder.decode());
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) count += 1;
  return count;
}

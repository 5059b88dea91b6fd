import { isAscii } from 'node:buffer';
import { quote } from '#domain';
import { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import { LIMITS } from '../limits';
import { linePlace } from '../places';
import { overLimit } from '../refusals';
import { phrase } from './phrases';
import { type Bytes, peek } from './streams';

/** What a decoder leaves for bytes that are not of its encoding, and the zero bytes of binary files. */
const DAMAGE = ['\uFFFD', '\0'];
const BYTES_TO_JUDGE_BY = 65_536;

/** The standard's Shift_JIS is Microsoft's, with ① and ～. */
const CP932 = 'shift_jis';
const NAMES: Record<string, string> = { [CP932]: 'CP932' };

type Notes = Pick<Inspection, 'understanding' | 'sizes'>;

/** Streams bytes as text, without a byte order mark and with every line end as `\n`. */
export async function* decodeText(bytes: Bytes, notes: Notes): AsyncGenerator<string> {
  let line = 1;
  let endedInCarriageReturn = false;

  for await (const decoded of decode(bytes, notes)) {
    if (decoded === '') continue;
    const rest: string = endedInCarriageReturn && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    endedInCarriageReturn = decoded.endsWith('\r');
    const text = rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;

    const damage = DAMAGE.some((mark) => text.includes(mark)) ? text.search(new RegExp(DAMAGE.join('|'))) : -1;
    line += countLineEnds(damage < 0 ? text : text.slice(0, damage));
    if (damage >= 0) throw new FileError(phrase('file-not-text'), linePlace(line));
    if (line > LIMITS.rows + 1) throw overLimit('rows', linePlace(LIMITS.rows + 1));
    notes.sizes.characters += text.length;
    yield text;
  }
}

async function* decode(bytes: Bytes, { understanding }: Notes): AsyncGenerator<string> {
  const { head, all } = await peek(bytes, 200);
  let rest: Bytes = all;
  let encoding = encodingAtStart(Buffer.concat(head).subarray(0, 200));

  if (encoding === undefined) {
    // ASCII is the same in both, and the first Japanese may be a million lines down.
    understanding.encoding = 'ASCII';
    let next = await all.next();
    try {
      for (; next.done !== true && isAscii(next.value); next = await all.next()) {
        yield Buffer.from(next.value).toString('latin1');
      }
    } finally {
      if (next.done === true || isAscii(next.value)) await all.return(undefined);
    }
    if (next.done === true) return;
    ({ encoding, rest } = await judgeEncoding(next.value, all));
  }

  const decoder = decoderFor(encoding);
  understanding.encoding = NAMES[decoder.encoding] ?? decoder.encoding.toUpperCase();
  for await (const chunk of rest) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** By a byte order mark, by the zero bytes that ASCII has in UTF-16, or by an XML declaration. */
function encodingAtStart(start: Buffer): string | undefined {
  const text = start.toString('latin1');
  if (text.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (text.startsWith('\xff\xfe')) return 'utf-16le';
  if (text.startsWith('\xfe\xff')) return 'utf-16be';

  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > 2 * zerosAt(0) + 2) return 'utf-16le';
  if (zerosAt(0) > 2 * zerosAt(1) + 2) return 'utf-16be';
  return /^<\?xml[^>]+encoding\s*=\s*["']([^"']+)/.exec(text)?.[1];
}

/** Japanese in CP932 is next to never valid UTF-8. */
async function judgeEncoding(first: Uint8Array, others: Bytes): Promise<{ encoding: string; rest: Bytes }> {
  async function* both(): AsyncGenerator<Uint8Array> {
    yield first;
    yield* others;
  }
  const { head, all } = await peek(both(), first.length + BYTES_TO_JUDGE_BY);
  const sample = new TextDecoder().decode(Buffer.concat(head), { stream: true });
  const characters = sample.match(/\P{ASCII}/gu) ?? [];
  const damaged = characters.filter((character) => character === '\uFFFD').length;
  // A little damage is a damaged UTF-8 file, and is reported with its line.
  return { encoding: damaged * 10 > characters.length ? CP932 : 'utf-8', rest: all };
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(/^(cp|ms|windows-?)932$/i.test(encoding) ? CP932 : encoding);
  } catch {
    throw new FileError(phrase('encoding-unknown', { encoding: quote(encoding) }), linePlace(1));
  }
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) count += 1;
  return count;
}

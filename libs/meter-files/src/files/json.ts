import { Tokenizer, TokenParser, TokenType } from '@streamparser/json';
import { InputError, parseJson, validationPhrase } from '#domain';
import { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import { LIMITS } from '../limits';
import { linePlace } from '../places';
import { overLimit } from '../refusals';
import type { TextFile } from './open-file';
import { phrase } from './phrases';

export interface JsonItem {
  readonly value: unknown;
  readonly line: number;
}

/** Beside a list, these would change what it means. */
const MEANINGFUL = /"(rank|revision)":|"(wh|kw|mwh|utc|gmt|z)"|"(time_?zone|tz)":"(?!jst|asia\/tokyo|\+09)/i;

/**
 * Streams the items of JSON Lines, of a list, or of the one list in an object. With `keepsDigits`, a number comes as
 * the text that it was written as, and so never passes through a float.
 */
export function readJson(file: TextFile, inspection: Inspection, keepsDigits: boolean): AsyncGenerator<JsonItem[]> {
  const isLines = startsWithRecord(file.start);
  inspection.understanding.format.push(isLines ? 'JSON Lines' : 'JSON');
  return isLines ? readLines(file, inspection, keepsDigits) : readList(file, inspection, keepsDigits);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Either of the first two lines will do, so that a damaged first one is only a bad row. */
function startsWithRecord(start: string): boolean {
  const lines = start.trimStart().split('\n', 2);
  return /^\{.*\}\s*$/.test(lines[0] ?? '') && lines.some(isRecord);
}

function isRecord(line: string): boolean {
  try {
    const value: unknown = JSON.parse(line);
    return isObject(value) && !Object.values(value).some((field) => Array.isArray(field) && field.every(isObject));
  } catch {
    return false;
  }
}

async function* readLines(
  { text }: TextFile,
  inspection: Inspection,
  keepsDigits: boolean,
): AsyncGenerator<JsonItem[]> {
  let [line, unread] = [0, ''];
  function read(json: string): JsonItem[] {
    line += 1;
    try {
      if (json.length > LIMITS.rowCharacters) throw overLimit('rowCharacters');
      if (json.trim() === '') return [];
      return [{ value: parseJson(keepsDigits ? quoteNumbers(json) : json), line }];
    } catch (error) {
      inspection.reject(line, error);
      return [];
    }
  }

  for await (const chunk of text) {
    const lines = (unread + chunk).split('\n');
    unread = lines.pop() ?? '';
    yield lines.flatMap(read);
    if (unread.length > LIMITS.rowCharacters) throw overLimit('rowCharacters', linePlace(line + 1));
  }
  yield read(unread);
}

function quoteNumbers(json: string): string {
  // A string need not close, or one that does not would be tried again from each quotation mark in it.
  return json.replace(/"(?:[^"\\]|\\.)*"?|(-?\d[\d.eE+-]*)/g, (token, number?: string) =>
    number ? `"${number}"` : token,
  );
}

class DigitKeepingTokenizer extends Tokenizer {
  protected override parseNumber(digits: string): number {
    return digits as unknown as number;
  }
}

async function* readList(file: TextFile, inspection: Inspection, keepsDigits: boolean): AsyncGenerator<JsonItem[]> {
  const isWrapped = file.start.trimStart().startsWith('{');
  const tokenizer = keepsDigits ? new DigitKeepingTokenizer() : new Tokenizer();
  const parser = new TokenParser({ paths: isWrapped ? ['$.*', '$.*.*'] : ['$.*'], keepStack: false });
  const items: JsonItem[] = [];
  let [list, count] = [isWrapped ? undefined : '', 0];
  inspection.placeOf = (index) => `${list ?? ''}[${index}]`;

  let [depth, charactersSinceItem] = [0, 0];
  tokenizer.onToken = (parsed) => {
    const { token } = parsed;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth += 1;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth -= 1;
    if (depth > LIMITS.nesting) throw overLimit('nesting', inspection.placeOf(count));
    parser.write(parsed);
  };
  parser.onValue = ({ value, key, parent, stack }) => {
    if (typeof key === 'string' && MEANINGFUL.test(JSON.stringify({ [key]: value }))) {
      throw new FileError(phrase('json-field-beside-list'), key);
    }
    if (typeof key !== 'number' || (isWrapped && !isObject(value))) return;
    const name = isWrapped ? String(stack[1]?.key) : '';
    if (name !== (list ??= name)) throw new FileError(phrase('json-has-two-lists', { first: list, second: name }));
    items.push({ value, line: key });
    count = key + 1;
    // The parser would keep a list that is the value of a field.
    if (isWrapped && Array.isArray(parent)) parent.pop();
  };

  for await (const chunk of file.text) {
    parse(() => tokenizer.write(chunk));
    charactersSinceItem = items.length > 0 ? 0 : charactersSinceItem + chunk.length;
    if (charactersSinceItem > LIMITS.rowCharacters) throw overLimit('rowCharacters', inspection.placeOf(count));
    yield items.splice(0);
  }
  parse(() => tokenizer.end());
  if (!parser.isEnded) throw new FileError(phrase('json-cut-short'), inspection.placeOf(count));

  function parse(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = {
        en: (error as Error).message.replace(/ (at chunk|in state) .*/s, ''),
        ja: '括弧・引用符・カンマを確認してください',
      };
      throw new FileError(validationPhrase('not-json', { cause }), inspection.placeOf(count));
    }
  }
}

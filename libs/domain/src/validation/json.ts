import type { Localized } from '#i18n';
import { InputError } from '../input-error';
import { phrase } from './phrases';

const MOST_DEPTH = 32;
/** The longest lists that a request may hold, of readings and of contracts, stay under it. */
const MOST_VALUES = 400_000;

export function parseJson(json: string): unknown {
  assertModestJson(json);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new InputError(phrase('not-json', { cause: describeSyntaxError(error as SyntaxError, json) }));
  }
}

/** The parser speaks only English, and on Node 20 it counts characters, which no editor shows. */
function describeSyntaxError({ message }: SyntaxError, json: string): Localized {
  const advice = '括弧・引用符・カンマを確認してください';
  const [, cause, position] = /^(.*) in JSON at position (\d+)/.exec(message) ?? [];
  if (cause === undefined) return { en: message, ja: advice };
  if (!json.includes('\n')) return { en: message, ja: `${Number(position) + 1}文字目付近の${advice}` };
  const line = json.slice(0, Number(position)).split('\n').length;
  return { en: `${cause} on line ${line}`, ja: `${line}行目付近の${advice}` };
}

/** Before it is parsed, because a byte of JSON can become a hundred in memory. */
function assertModestJson(json: string): void {
  let [depth, values] = [0, 0];
  for (let index = 0; index < json.length; index += 1) {
    const character = json[index];
    if (character === '"') {
      for (index += 1; index < json.length && json[index] !== '"'; index += 1) if (json[index] === '\\') index += 1;
    } else if (character === '[' || character === '{') {
      depth += 1;
      values += 1;
      if (depth > MOST_DEPTH) throw new InputError(phrase('json-too-deep', { most: MOST_DEPTH }));
    } else if (character === ']' || character === '}') {
      depth -= 1;
    } else if (character === ',') {
      values += 1;
    }
    if (values > MOST_VALUES) throw new InputError(phrase('json-too-many-values', { most: MOST_VALUES }));
  }
}

import { InputError } from './input-error';

const MOST_DEPTH = 32;
/** The longest lists that a request may hold, of readings and of contracts, stay under it. */
const MOST_VALUES = 400_000;

/** Before it is parsed, because a byte of JSON can become a hundred in memory. */
export function assertModestJson(json: string): void {
  let [depth, values] = [0, 0];
  for (let index = 0; index < json.length; index += 1) {
    const character = json[index];
    if (character === '"') {
      for (index += 1; index < json.length && json[index] !== '"'; index += 1) if (json[index] === '\\') index += 1;
    } else if (character === '[' || character === '{') {
      depth += 1;
      values += 1;
      if (depth > MOST_DEPTH) throw new InputError(`JSON is nested at most ${MOST_DEPTH} deep`);
    } else if (character === ']' || character === '}') {
      depth -= 1;
    } else if (character === ',') {
      values += 1;
    }
    if (values > MOST_VALUES) throw new InputError(`JSON holds at most ${MOST_VALUES} values; send it in parts`);
  }
}

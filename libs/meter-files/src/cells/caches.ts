import { MOST_REMEMBERED, MOST_REMEMBERED_CHARACTERS } from '../limits';
import { detached } from './detached';

/** A million rows share a few thousand dates and times. */
export function remembering<Value extends object | number | string>(
  parse: (cell: string) => Value,
): (cell: string) => Value {
  const known = new Map<string, Value>();
  return (cell) => {
    let value = known.get(cell);
    if (value === undefined) {
      value = parse(cell);
      if (known.size >= MOST_REMEMBERED) known.clear();
      if (cell.length <= MOST_REMEMBERED_CHARACTERS) known.set(detached(cell), value);
    }
    return value;
  };
}

export function once<Value>(work: () => Value): () => Value {
  let result: [Value] | undefined;
  return () => (result ??= [work()])[0];
}

const MOST_REMEMBERED = 50_000;

/** Keeps an answer that is dear to work out and asked for again and again. A full memory starts afresh. */
export function remember<Key, Value>(memory: Map<Key, Value>, key: Key, value: Value): Value {
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  memory.set(key, value);
  return value;
}

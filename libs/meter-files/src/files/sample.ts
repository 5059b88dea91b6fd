import type { Sizes } from './sizes';
import { peek, type Peeked } from './streams';

/** The first batches, until they have `count` of what `countOf` counts, or have come of so many `characters`. */
export function takeSample<Item>(
  batches: AsyncIterable<Item[]>,
  { count, characters }: { count: number; characters: number },
  sizes: Sizes,
  countOf: (batch: Item[]) => number = ({ length }) => length,
): Promise<Peeked<Item[]>> {
  let start: number | undefined;
  return peek(batches, count, (batch) => {
    // From the first batch on, so that blank lines above a table do not use up its sample.
    start ??= sizes.characters;
    return sizes.characters - start > characters ? count : countOf(batch);
  });
}

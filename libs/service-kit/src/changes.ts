import { isDeepStrictEqual } from 'node:util';
import type { ChangeCounts } from '#contracts';
import type { Fault } from '#domain';

export interface Revised<Item> {
  /** What is new or differs, each with its next revision. */
  readonly changes: (Item & { revision: number })[];
  readonly counts: ChangeCounts;
}

/** Compares what a caller wants with what is held, so that sending the same again writes and announces nothing. */
export function revise<Item extends object>(
  wanted: readonly Item[],
  heldOf: (item: Item) => (Item & { readonly revision: number }) | undefined,
): Revised<Item> {
  const changes = wanted.flatMap((item) => {
    const held = heldOf(item);
    return held !== undefined && differingFields(held, item).length === 0
      ? []
      : [{ ...item, revision: (held?.revision ?? 0) + 1 }];
  });
  const created = changes.filter(({ revision }) => revision === 1).length;
  return { changes, counts: { created, changed: changes.length - created, unchanged: wanted.length - changes.length } };
}

/** Each field of `wanted` that `held` has otherwise, as in `start "17:00"`, with the held value. */
export function differingFields<Item extends object>(held: Item, wanted: Partial<Item>): string[] {
  const fields = Object.keys(wanted) as (keyof Item & string)[];
  return fields
    .filter((field) => !isDeepStrictEqual(held[field], wanted[field]))
    .map((field) => `${field} ${JSON.stringify(held[field])}`);
}

/** A fault for each item whose key an earlier one of the same request has. */
export function repeatedKeys(keys: readonly string[], placeOf: (index: number) => string): Fault[] {
  const firstIndexes = new Map<string, number>();
  return keys.flatMap((key, index) => {
    const first = firstIndexes.get(key);
    if (first !== undefined) return [{ place: placeOf(index), reason: `repeats ${placeOf(first)}` }];
    firstIndexes.set(key, index);
    return [];
  });
}

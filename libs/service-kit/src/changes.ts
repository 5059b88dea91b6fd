import { isDeepStrictEqual } from 'node:util';
import type { ChangeCounts } from '#contracts';
import { ConflictError, type Fault, groupBy, InputError, locate, type Place, sum, within } from '#domain';
import type { Wording } from '#i18n';
import { Problem, refuseIfAny } from './http/problem';
import { phrase } from './phrases';

const LONGEST_VALUE = 200;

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
      : [Object.assign({}, item, { revision: (held?.revision ?? 0) + 1 })];
  });
  const created = changes.filter(({ revision }) => revision === 1).length;
  return { changes, counts: { created, changed: changes.length - created, unchanged: wanted.length - changes.length } };
}

/** Each field of `wanted` that `held` has otherwise, as in `start "17:00"`, with the held value. */
export function differingFields<Item extends object>(held: Item, wanted: Partial<Item>): string[] {
  const fields = Object.keys(wanted) as (keyof Item & string)[];
  return fields
    .filter((field) => !isDeepStrictEqual(held[field], wanted[field]))
    .map((field) => `${field} ${JSON.stringify(held[field] ?? null).slice(0, LONGEST_VALUE)}`);
}

/** A retry under the same id is no error, but other content is. */
export function refuseIfDifferent<Item extends object>(
  held: Item,
  wanted: Partial<Item>,
  what: Wording,
  place: Place = 'id',
): void {
  const fields = differingFields(held, wanted);
  if (fields.length > 0) throw new ConflictError(phrase('differs-from-record', { what, fields }), place);
}

/** An item of a request, with where it stands there: `contracts[3]`, or `line 12`. */
export interface Placed<Value> {
  readonly value: Value;
  readonly place: Place;
}

export function placedIn<Value>(list: string, values: readonly Value[]): Placed<Value>[] {
  return values.map((value, index) => ({ value, place: `${list}[${index}]` }));
}

/** Refuses the request with the fault of every item that `take` refuses, so that one answer names them all. */
export function takeEach<Value, Result>(items: readonly Placed<Value>[], take: (value: Value) => Result): Result[] {
  const errors: InputError[] = [];
  const results = items.flatMap(({ value, place }) => {
    try {
      return [take(value)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(locate(error, place) as InputError);
      return [];
    }
  });
  refuseIfAny(errors.every((error) => error instanceof ConflictError) ? 'conflict' : 'invalid-input', errors);
  return results;
}

/** The same for work that reads and writes. What it has written goes with the refused transaction. */
export async function takeInTurn<Value, Result>(
  items: readonly Placed<Value>[],
  take: (value: Value) => Promise<Result>,
): Promise<Result[]> {
  const [results, faults]: [Result[], Fault[]] = [[], []];
  for (const { value, place } of items) {
    try {
      results.push(await take(value));
    } catch (error) {
      if (!(error instanceof InputError || (error instanceof Problem && error.status < 500))) throw error;
      const own = error instanceof Problem ? error.faults : [error];
      faults.push(...own.map((fault) => ({ place: within(place, fault.place), reason: fault.reason })));
    }
  }
  refuseIfAny('invalid-input', faults);
  return results;
}

/** A fault for each item whose key an earlier one of the same request has. */
export function repeatedKeys<Value>(items: readonly Placed<Value>[], keyOf: (value: Value) => string): Fault[] {
  return [...groupBy(items, ({ value }) => keyOf(value)).values()].flatMap(([first, ...repeats]) =>
    repeats.map(({ place }) => ({ place, reason: phrase('repeated-item', { first: first.place }) })),
  );
}

export function addCounts(...counts: readonly ChangeCounts[]): ChangeCounts {
  const total = (name: keyof ChangeCounts): number => sum(counts.map((each) => each[name]));
  return { created: total('created'), changed: total('changed'), unchanged: total('unchanged') };
}

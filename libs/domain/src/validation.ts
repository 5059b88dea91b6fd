import type { z } from 'zod';
import { InputError } from './input-error';
import { assertModestJson } from './json-limits';

export interface Fault {
  readonly place: string;
  readonly reason: string;
}

type Checked<Value> =
  { readonly value: Value; readonly faults: [] } | { readonly value?: undefined; readonly faults: Fault[] };

/** All input from outside passes here. A fault's place is written as in `members[3].emails[0]`. */
export function check<Value>(schema: z.ZodType<Value>, input: unknown): Checked<Value> {
  const parsed = schema.safeParse(input, { error: (issue) => (issue.input === undefined ? 'is required' : undefined) });
  if (!parsed.success) return { faults: parsed.error.issues.flatMap(faultsOf) };

  const path = findUnstorableText(parsed.data);
  if (path === undefined) return { value: parsed.data, faults: [] };
  return { faults: [{ place: formatPath(path), reason: 'holds a zero byte, or half of a character' }] };
}

export function parseInput<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const { value, faults } = check(schema, input);
  if (faults.length > 0) throw new InputError(describeFaults(faults));
  return value as Value;
}

export function parseJson(json: string): unknown {
  assertModestJson(json);
  try {
    return JSON.parse(json);
  } catch (error) {
    // Node 20 counts characters, which no editor shows.
    const cause = (error as Error).message.replace(/ in JSON at position (\d+).*/, (whole, position: string) =>
      json.includes('\n') ? ` on line ${json.slice(0, Number(position)).split('\n').length}` : whole,
    );
    throw new InputError(`this is not JSON: ${cause}`);
  }
}

export function describeFaults(faults: readonly Fault[]): string {
  return faults.map(({ place, reason }) => (place === '' ? reason : `${place}: ${reason}`)).join('; ');
}

function faultsOf(issue: z.core.$ZodIssue): Fault[] {
  return issue.code === 'unrecognized_keys'
    ? issue.keys.map((key) => ({ place: formatPath([...issue.path, key]), reason: 'is not a known field' }))
    : [{ place: formatPath(issue.path), reason: issue.message.replace(/^Invalid (input|option): /, '') }];
}

/** PostgreSQL refuses such text, and would go on refusing it to every service that it was passed on to. */
function findUnstorableText(value: unknown): PropertyKey[] | undefined {
  if (typeof value === 'string') return /[\0\p{Cs}]/u.test(value) ? [] : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const path = findUnstorableText(item);
    if (path !== undefined) return [key, ...path];
  }
  return undefined;
}

function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

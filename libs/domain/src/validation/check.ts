import type { z } from 'zod';
import { type Phrase, zodMessage } from '#i18n';
import { describeFaults, InputError } from '../input-error';
import { phrase } from './phrases';
import { reasonFor } from './schema-issues';

/** Its place is written as in `members[3].emails[0]`. */
export interface FieldFault {
  readonly place: string;
  readonly reason: Phrase;
}

type Checked<Value> =
  { readonly value: Value; readonly faults: [] } | { readonly value?: undefined; readonly faults: FieldFault[] };

/** All input from outside passes here. A schema's own messages come from `zodMessage`, which the lint holds. */
export function check<Value>(schema: z.ZodType<Value>, input: unknown): Checked<Value> {
  const parsed = schema.safeParse(input, { error: (issue) => zodMessage(reasonFor(issue)) });
  if (!parsed.success) return { faults: parsed.error.issues.flatMap(faultsOf) };

  const path = findUnstorableText(parsed.data);
  if (path === undefined) return { value: parsed.data, faults: [] };
  return { faults: [{ place: formatPath(path), reason: phrase('unstorable-text') }] };
}

export function parseInput<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const { value, faults } = check(schema, input);
  const [first] = faults;
  if (first === undefined) return value as Value;
  // The first fault gives the code, and the wording names them all with their places.
  throw new InputError({ ...first.reason, ...describeFaults(faults) });
}

function faultsOf(issue: z.core.$ZodIssue): FieldFault[] {
  const paths = issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key]) : [issue.path];
  const reason = JSON.parse(issue.message) as Phrase;
  return paths.map((path) => ({ place: formatPath(path), reason }));
}

/** PostgreSQL refuses such text, and would go on refusing it to every service that it was passed on to. */
function findUnstorableText(value: unknown): PropertyKey[] | undefined {
  if (typeof value === 'string') return /[\0\p{Cs}]/u.test(value) ? [] : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const path = findUnstorableText((value as Record<PropertyKey, unknown>)[key]);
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

import { toSnakeCase } from './names';
import type { Transaction } from './transaction';

type Kind = 'json' | 'array' | 'scalar';

const SPECIAL = /[\\\t\n\r]/;
const NULL = '\\N';
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Stores what `json_populate_recordset` would make of these rows, in a third of the server's time. */
export async function copyAsText(tx: Transaction, table: string, rows: readonly object[]): Promise<void> {
  const kinds = await tx.value<Record<string, Kind>>(
    `SELECT json_object_agg(attname, CASE WHEN typname ~ '^jsonb?$' THEN 'json' WHEN typcategory = 'A' THEN 'array' ELSE 'scalar' END)
     FROM pg_attribute JOIN pg_type t ON t.oid = atttypid WHERE attrelid = $1::regclass`,
    [table],
  );
  const columns = Object.keys(rows[0] ?? {}).map((key) => ({ key, name: toSnakeCase(key) }));
  const all = rows as readonly Record<string, unknown>[];
  const lines = all.map((): string[] => []);
  for (const { key, name } of columns) {
    // Most columns have one value in many rows on end.
    let [last, field]: [unknown, string] = [undefined, NULL];
    all.forEach((row, index) => {
      if (row[key] !== last) field = fieldOf((last = row[key]), kinds[name]);
      lines[index]?.push(field);
    });
  }
  const text = lines.map((fields) => fields.join('\t')).join('\n');
  await tx.copyFrom(`${table} (${columns.map(({ name }) => `"${name}"`).join()})`, 'text', `${text}\n`);
}

function fieldOf(value: unknown, kind: Kind | undefined): string {
  if (value === null || value === undefined) return NULL;
  if (typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value))) return String(value);
  const text = kind === 'json' ? JSON.stringify(value) : kind === 'array' ? arrayOf(value as unknown[]) : textOf(value);
  return SPECIAL.test(text) ? text.replace(new RegExp(SPECIAL, 'g'), (each) => ESCAPES[each] ?? each) : text;
}

function arrayOf(items: readonly unknown[]): string {
  if (items.every(Number.isInteger)) return `{${items.join()}}`;
  return `{${items.map((item) => (item === null ? 'NULL' : `"${textOf(item).replace(/["\\]/g, '\\$&')}"`)).join()}}`;
}

/** A decimal says in JSON what it is. */
function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toISOString();
  const json = JSON.stringify(value);
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}

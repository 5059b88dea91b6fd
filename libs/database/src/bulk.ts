import { codeOf } from '#runtime';
import { copyAsText } from './copy-text';
import { toSnakeCase } from './names';
import type { Sql } from './sql';
import { Transaction } from './transaction';

// Table names and keys come from our code. Values travel as one JSON parameter, typed by the table's own row type, or by
// COPY where there are many.

const LEAST_ROWS_TO_COPY = 100;
const UNIQUE_VIOLATION = '23505';

function isWorthCopying(sql: Sql, rows: readonly object[]): sql is Transaction {
  return rows.length >= LEAST_ROWS_TO_COPY && sql instanceof Transaction;
}

/** For rows that all have the keys of the first. */
function asJson(rows: readonly object[]): { columns: string[]; json: string } {
  const names = Object.keys(rows[0] ?? {}).map((key) => [key, toSnakeCase(key)] as const);
  const renamed = rows.map((row) => {
    const byColumn: Record<string, unknown> = {};
    for (const [key, column] of names) byColumn[column] = (row as Record<string, unknown>)[key];
    return byColumn;
  });
  return { columns: names.map(([, column]) => `"${column}"`), json: JSON.stringify(renamed) };
}

/** Inserts many rows in one statement, in order. */
export async function insertRows(sql: Sql, table: string, rows: readonly object[], onConflict = ''): Promise<void> {
  if (rows.length === 0) return;
  if (onConflict === '' && isWorthCopying(sql, rows)) return copyAsText(sql, table, rows);
  const { columns, json } = asJson(rows);
  await sql.run(
    `INSERT INTO ${table} (${columns.join()}) SELECT ${columns.join()} FROM json_populate_recordset(NULL::${table}, $1) ${onConflict}`,
    [json],
  );
}

/** Stores rows unless the table has the same or a higher revision of them, so the order of arrival does not matter. */
export async function keepNewest<Row extends { readonly revision: number }>(
  sql: Sql,
  table: string,
  key: readonly (keyof Row & string)[],
  given: readonly Row[],
): Promise<void> {
  const firsts = given.filter(({ revision }) => revision === 1);
  const areCopied = isWorthCopying(sql, firsts) && (await copyIfAllNew(sql, table, firsts));
  const rows = areCopied ? given.filter(({ revision }) => revision !== 1) : given;
  if (rows.length === 0) return;
  const { columns, json } = asJson(rows);
  const keys = key.map(toSnakeCase);
  const of = (alias: string, names: readonly string[]): string => names.map((name) => `${alias}.${name}`).join();

  // ON CONFLICT locks even a row that it leaves alone, so what is already known is left out before it.
  // As a join, a table that has no statistics yet would be read whole for each batch.
  await sql.run(
    `INSERT INTO ${table} AS held (${columns.join()})
     SELECT DISTINCT ON (${keys.join()}) ${columns.join()} FROM json_populate_recordset(NULL::${table}, $1) given
     WHERE (SELECT known.revision >= given.revision FROM ${table} known WHERE (${of('known', keys)}) = (${of('given', keys)})) IS NOT TRUE
     ORDER BY ${keys.join()}, revision DESC
     ON CONFLICT (${keys.join()}) DO UPDATE SET (${columns.join()}) = (${of('excluded', columns)})
     WHERE excluded.revision > held.revision`,
    [json],
  );
}

/** A first revision is next to always new, and finding that out would cost more than storing it. */
async function copyIfAllNew(tx: Transaction, table: string, rows: readonly object[]): Promise<boolean> {
  try {
    await tx.attempt(() => copyAsText(tx, table, rows));
    return true;
  } catch (error) {
    if (codeOf(error) !== UNIQUE_VIOLATION) throw error;
    return false;
  }
}

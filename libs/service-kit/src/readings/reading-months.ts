import type { DayBatch } from '#contracts';
import type { Sql, Transaction } from '#database';
import { type Day, firstDayOfMonth, firstDayOfNextMonth, formatDay, type IsoDate, parseDay } from '#domain';
import type { DayBounds } from './day-bounds';

// A service's tables of readings have a partition for each month, so that an old month is dropped in one step.

export function partitionOf(table: string, firstDate: IsoDate): string {
  return `${table}_${firstDate.slice(0, 7).replace('-', '_')}`;
}

/** Makes the partitions that some batches need, and resolves to what leaves out a batch's days of months that have expired. */
export async function ensurePartitions(
  tx: Transaction,
  tables: readonly string[],
  batches: readonly DayBatch[],
  today: IsoDate,
): Promise<(batch: DayBatch) => DayBatch[]> {
  const days = new Set(batches.flatMap(({ grids }) => grids.map(({ day }) => day)));
  const months = new Set([...days].map(firstDayOfMonth));
  const unopened = await tx.value<IsoDate[]>(
    'SELECT to_json(ARRAY (SELECT unnest($1::date[]) EXCEPT SELECT first_date FROM reading_months))',
    [[...months].map(formatDay)],
  );
  if (unopened.length > 0) await tx.lock('opening months');
  for (const firstDate of unopened) await openMonth(tx, tables, firstDate, today);

  const hasExpired = await loadExpiry(tx);
  const isAnyExpired = [...months].some(hasExpired);
  return (batch) => (isAnyExpired ? batch.filter(({ day }) => !hasExpired(day)) : [batch]);
}

async function openMonth(
  tx: Transaction,
  tables: readonly string[],
  firstDate: IsoDate,
  today: IsoDate,
): Promise<void> {
  const opened = await tx.row(`INSERT INTO reading_months VALUES ($1, 'kept', $2) ON CONFLICT DO NOTHING RETURNING 1`, [
    firstDate,
    today,
  ]);
  const until = formatDay(firstDayOfNextMonth(parseDay(firstDate)));
  for (const table of opened ? tables : []) {
    // In two steps, which lock out no reader.
    const partition = partitionOf(table, firstDate);
    await tx.run(`CREATE TABLE ${partition} (LIKE ${table} INCLUDING ALL)`);
    await tx.run(`ALTER TABLE ${table} ATTACH PARTITION ${partition} FOR VALUES FROM ('${firstDate}') TO ('${until}')`);
  }
}

/** Oldest first. One reading with a mistyped year makes them span centuries. */
export async function listKeptMonths(sql: Sql): Promise<DayBounds[]> {
  const months = await sql.rows<{ firstDate: IsoDate }>(
    `SELECT first_date FROM reading_months WHERE status = 'kept' ORDER BY 1`,
  );
  return months.map(({ firstDate }) => [parseDay(firstDate), firstDayOfNextMonth(parseDay(firstDate)) - 1]);
}

/** Tells whether a day is past its retention. */
export async function loadExpiry(sql: Sql): Promise<(day: Day) => boolean> {
  const rows = await sql.rows<{ firstDate: IsoDate }>(`SELECT first_date FROM reading_months WHERE status <> 'kept'`);
  const expired = new Set(rows.map(({ firstDate }) => parseDay(firstDate)));
  return (day) => expired.size > 0 && expired.has(firstDayOfMonth(day));
}

import type { Difference } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import type { StatementPeriod } from '../closes/periods';

/** A row of `differences`. */
export interface StoredDifference extends Omit<Difference, 'noticedAt'> {
  readonly noticedAt: Date;
}

export type NewDifference = Omit<StoredDifference, 'status'>;

export async function loadDifferences(
  sql: Sql,
  { key }: StatementPeriod,
  contractIds: readonly string[],
): Promise<Map<string, StoredDifference>> {
  const rows = await sql.rows<StoredDifference>(
    'SELECT * FROM differences WHERE program_id = $1 AND period = $2 AND contract_id = ANY($3)',
    [...key, contractIds],
  );
  return new Map(rows.map((row) => [row.contractId, row]));
}

/** By contract. Null drops one that is settled, or has vanished. */
export async function saveDifferences(
  tx: Transaction,
  { key }: StatementPeriod,
  differences: ReadonlyMap<string, NewDifference | null>,
): Promise<void> {
  const goneFor = [...differences].filter(([, difference]) => difference === null).map(([contractId]) => contractId);
  await tx.run('DELETE FROM differences WHERE program_id = $1 AND period = $2 AND contract_id = ANY($3)', [
    ...key,
    goneFor,
  ]);
  await insertRows(
    tx,
    'differences',
    [...differences.values()].filter((difference) => difference !== null),
    `ON CONFLICT (contract_id, program_id, period) DO UPDATE
     SET (kwh, amount, tax, causes, noticed_at) = (excluded.kwh, excluded.amount, excluded.tax, excluded.causes, excluded.noticed_at)
     WHERE (differences.kwh, differences.amount, differences.tax) <> (excluded.kwh, excluded.amount, excluded.tax)`,
  );
}

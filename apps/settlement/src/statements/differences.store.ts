import { Injectable } from '@nestjs/common';
import type { Difference, InputOf, listDifferences, Page } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import type { StatementKey } from '#domain';
import type { StatementPeriod } from '../periods/statement-period';
import { pageOfRows } from '../shared/pages.store';

/** A row of `differences`. */
interface StoredDifference extends Omit<Difference, 'noticedAt'> {
  readonly noticedAt: Date;
}

export type NewDifference = Omit<StoredDifference, 'status'>;

const IS_THEIRS = '(program_id, contract_id, period) = ($1, $2, $3)';

/** What corrections would have moved, had they come before the cut-off. */
@Injectable()
export class DifferencesStore {
  /** By contract. */
  async load(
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
  async save(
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

  findOpen(sql: Sql, { programId, contractId, period }: StatementKey): Promise<StoredDifference | undefined> {
    return sql.row(`SELECT * FROM differences WHERE ${IS_THEIRS} AND status = 'open'`, [programId, contractId, period]);
  }

  writeOff(tx: Transaction, { programId, contractId, period }: StatementKey): Promise<void> {
    return tx.run(`UPDATE differences SET written_off = amount + tax WHERE ${IS_THEIRS}`, [
      programId,
      contractId,
      period,
    ]);
  }

  list(sql: Sql, input: InputOf<typeof listDifferences>): Promise<Page<StoredDifference>> {
    const { programId, contractId, period, status } = input;
    return pageOfRows(sql, 'SELECT * FROM differences', input, { programId, contractId, period, status });
  }
}

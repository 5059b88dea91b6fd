import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import { type BillFacts, groupBy } from '#domain';
import type { StoredBill } from './stored-bills';

@Injectable()
export class BillsStore {
  /** Each bill's revisions, newest first. */
  async loadRevisions(sql: Sql, ids: readonly string[]): Promise<Map<string, StoredBill[]>> {
    const rows = await sql.rows<StoredBill>('SELECT * FROM bills WHERE id = ANY($1) ORDER BY revision DESC', [ids]);
    return groupBy(rows, ({ id }) => id);
  }

  lastOf(sql: Sql, contractId: string): Promise<(StoredBill & { facts: BillFacts })[]> {
    return sql.rows(
      `SELECT * FROM bills WHERE contract_id = $1 AND status <> 'superseded' ORDER BY facts->>'usageFrom' DESC, id LIMIT 120`,
      [contractId],
    );
  }

  /** Makes each the newest revision of its bill. */
  async saveRevisions(tx: Transaction, bills: readonly StoredBill[]): Promise<void> {
    await tx.run(`UPDATE bills SET status = 'superseded' WHERE id = ANY($1) AND status <> 'superseded'`, [
      bills.map(({ id }) => id),
    ]);
    await insertRows(
      tx,
      'bills',
      bills,
      'ON CONFLICT (id, revision) DO UPDATE SET (status, void_reason) = (excluded.status, excluded.void_reason)',
    );
  }
}

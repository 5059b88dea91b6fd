import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import { groupBy } from '#domain';
import type { BookChanges } from './book-changes';
import type { BookRows } from './book-rows';

/** Whole ledgers, many at a time. */
@Injectable()
export class BooksStore {
  async load(sql: Sql, contractIds: readonly string[]): Promise<(contractId: string) => BookRows> {
    async function byContract<Name extends keyof BookRows>(
      query: string,
    ): Promise<Map<string, BookRows[Name][number][]>> {
      const rows = await sql.rows<BookRows[Name][number] & { contractId: string }>(query, [contractIds]);
      return groupBy(rows, ({ contractId }) => contractId);
    }

    const credits = await byContract<'credits'>(
      `SELECT b.*, c.* FROM balances b, LATERAL (
         SELECT program_id, kind, subject, revision, period, amount, tax, payment, bill_id, causes, reason, posted_at
         FROM credits WHERE (contract_id, number) = (b.contract_id, b.number) OFFSET 0) c
       WHERE contract_id = ANY($1) ORDER BY number`,
    );
    const entries = await byContract<'entries'>('SELECT * FROM entries WHERE contract_id = ANY($1) ORDER BY position');
    const bills = await byContract<'bills'>(
      `SELECT contract_id, facts, first_issue, status = 'void' AS is_void FROM bills
       WHERE contract_id = ANY($1) AND status <> 'superseded' ORDER BY id`,
    );
    const holds = await byContract<'holds'>('SELECT * FROM objections WHERE contract_id = ANY($1) AND is_holding');
    return (id) => ({
      credits: credits.get(id) ?? [],
      entries: entries.get(id) ?? [],
      bills: bills.get(id) ?? [],
      holds: holds.get(id) ?? [],
    });
  }

  async save(tx: Transaction, { credits, entries, newBalances, changedBalances, reviews }: BookChanges): Promise<void> {
    await insertRows(tx, 'credits', credits);
    await insertRows(tx, 'entries', entries);
    await insertRows(tx, 'balances', newBalances);
    await insertRows(
      tx,
      'balances',
      changedBalances,
      `ON CONFLICT (contract_id, number) DO UPDATE SET (open, open_tax, diverted_by, bank, way, first_bill_month) =
         (excluded.open, excluded.open_tax, excluded.diverted_by, excluded.bank, excluded.way, excluded.first_bill_month)`,
    );
    await insertRows(tx, 'due_reviews', reviews, 'ON CONFLICT DO NOTHING');
  }
}

import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import type { IsoDate } from '#domain';

/** The queue of ledgers to review. Whoever writes it holds the ledger's lock. */
@Injectable()
export class DueReviewsStore {
  /** Has these contracts' ledgers reviewed at once, if they have any. */
  queue(tx: Transaction, contractIds: readonly string[]): Promise<void> {
    return tx.run(
      `INSERT INTO due_reviews SELECT '-infinity', id FROM unnest($1::text[]) AS changed (id)
       WHERE EXISTS (SELECT FROM balances WHERE contract_id = changed.id) OR EXISTS (SELECT FROM bills WHERE contract_id = changed.id)
       ON CONFLICT DO NOTHING`,
      [contractIds],
    );
  }

  /** A bonus for joining opens a ledger. A program that has not arrived here yet may have one. */
  queueJoiners(tx: Transaction, contractIds: readonly string[]): Promise<void> {
    return tx.run(
      `INSERT INTO due_reviews SELECT '-infinity', changed.id FROM unnest($1::text[]) AS changed (id),
         LATERAL (SELECT program_id FROM memberships WHERE contract_id = changed.id OFFSET 0) m
       WHERE program_id NOT IN (
         SELECT id FROM programs GROUP BY id HAVING NOT bool_or(document::jsonb @> '{"bonuses": [{"rule": "joining"}]}'))
       ON CONFLICT DO NOTHING`,
      [contractIds],
    );
  }

  hasAnyDue(sql: Sql, today: IsoDate): Promise<boolean> {
    return sql.exists('SELECT FROM due_reviews WHERE due_on <= $1', [today]);
  }

  /** Resolves to the contracts' ids. */
  async take(tx: Transaction, today: IsoDate, limit: number): Promise<string[]> {
    const due = await tx.rows<{ contractId: string }>(
      `DELETE FROM due_reviews WHERE ctid = ANY (ARRAY (SELECT ctid FROM due_reviews WHERE due_on <= $1 LIMIT $2)) RETURNING contract_id`,
      [today, limit],
    );
    return due.map(({ contractId }) => contractId);
  }
}

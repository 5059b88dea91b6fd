import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '#database';
import { Clock, Worker } from '#service-kit';
import { Copies } from '../copies/copies';
import { CONTRACTS_PER_STEP, Ledger, LEDGER_LOCK } from './ledger';

/** Has these contracts' ledgers reviewed at once, if they have any. The caller holds the ledger's lock. */
export function queueReviews(tx: Transaction, contractIds: readonly string[]): Promise<void> {
  return tx.run(
    `INSERT INTO due_reviews SELECT '-infinity', id FROM unnest($1::text[]) AS changed (id)
     WHERE EXISTS (SELECT FROM balances WHERE contract_id = changed.id) OR EXISTS (SELECT FROM bills WHERE contract_id = changed.id)
     ON CONFLICT DO NOTHING`,
    [contractIds],
  );
}

/** A bonus for joining opens a ledger. A program that has not arrived here yet may have one. */
export function queueJoiners(
  tx: Transaction,
  members: readonly { programId: string; contractId: string }[],
): Promise<void> {
  return tx.run(
    `INSERT INTO due_reviews SELECT '-infinity', contract_id FROM unnest($1::text[], $2::text[]) AS member (program_id, contract_id)
     WHERE program_id NOT IN (
       SELECT id FROM programs GROUP BY id HAVING NOT bool_or(document::jsonb @> '{"bonuses": [{"rule": "joining"}]}'))
     ON CONFLICT DO NOTHING`,
    [members.map(({ programId }) => programId), members.map(({ contractId }) => contractId)],
  );
}

/** Reviews the ledgers whose contract has changed, or for which a day has come: an end, or a cut-over. */
@Injectable()
export class Reviewing extends Worker {
  readonly name = 'reviewing ledgers';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly ledger: Ledger,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM due_reviews WHERE due_on <= $1', [await this.clock.today()]);
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const due = await tx.rows<{ contractId: string }>(
        `DELETE FROM due_reviews WHERE ctid = ANY (ARRAY (SELECT ctid FROM due_reviews WHERE due_on <= $1 LIMIT $2)) RETURNING contract_id`,
        [await this.clock.today(tx), CONTRACTS_PER_STEP],
      );
      await this.ledger.review(
        tx,
        due.map(({ contractId }) => contractId),
      );
      return due.length > 0;
    });
  }
}

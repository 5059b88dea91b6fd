import { Injectable } from '@nestjs/common';
import type { PayoutBatch } from '#contracts';
import type { Transaction } from '#database';
import {
  awaitsTransfer,
  type BookedCredit,
  ConflictError,
  Decimal,
  inChunks,
  type IsoDate,
  recordPaid,
  recordReturned,
  review,
  sendToBank,
} from '#domain';
import { factInSql, factsOn } from '../copies/contracts';
import { CREDITS_WITH_BALANCES, isPayableOn } from '../ledger/balances';
import type { ContractBook } from '../ledger/contract-book';
import { CONTRACTS_PER_STEP, Ledger } from '../ledger/ledger';

/** A row of `transfer_credits`. */
interface Item {
  readonly customerId: string;
  readonly contractId: string;
  readonly number: number;
  readonly total: string;
}

/** The holder of the contract on the day that credit `c` was posted, by what is known of that today. */
export const PAYEE = factInSql('c.contract_id', `(c.posted_at AT TIME ZONE INTERVAL '9 hours')::date`, 'customerId');

/** Keeps a batch's transfers and the ledger in step. The caller holds the ledger's lock. */
@Injectable()
export class Transfers {
  constructor(private readonly ledger: Ledger) {}

  async gather(
    tx: Transaction,
    { id, programId }: Pick<PayoutBatch, 'id' | 'programId'>,
    today: IsoDate,
  ): Promise<void> {
    await tx.run(
      `WITH due AS (
         INSERT INTO transfer_credits
         SELECT $1, payee, c.contract_id, c.number, b.open, coalesce(NOT a.has_failed, false)
         FROM ${CREDITS_WITH_BALANCES} CROSS JOIN LATERAL ${PAYEE} AS holder (payee) LEFT JOIN bank_accounts a ON a.customer_id = payee
         WHERE b.way = 'transfer' AND c.program_id = coalesce($2, c.program_id) AND ${isPayableOn('$3')}
           AND NOT EXISTS (SELECT FROM transfer_credits t WHERE (t.contract_id, t.number) = (c.contract_id, c.number) AND is_pending)
         RETURNING *)
       INSERT INTO transfers
       SELECT $1, customer_id, account, total,
         CASE WHEN account IS NULL THEN 'no-account' WHEN has_failed THEN 'account-failed' ELSE 'pending' END
       FROM (SELECT customer_id, sum(total) AS total FROM due GROUP BY 1) payees LEFT JOIN bank_accounts USING (customer_id)`,
      [id, programId, today],
    );
  }

  /** What was approved is what is sent: anything that has changed since the batch was made refuses it. */
  async assertUnchanged(tx: Transaction, batchId: string): Promise<void> {
    const stale = (what: string): ConflictError =>
      new ConflictError(`${what} has changed since the batch was made; cancel it and make another`);
    const changed = await tx.row<{ customerId: string }>(
      `SELECT customer_id FROM transfers t LEFT JOIN bank_accounts a USING (customer_id)
       WHERE batch_id = $1 AND status = 'pending' AND (a.account IS DISTINCT FROM t.account OR a.has_failed) LIMIT 1`,
      [batchId],
    );
    if (changed !== undefined) throw stale(`the account of customer ${changed.customerId}`);

    await this.forEach(tx, batchId, null, (book, credit, { total, customerId }) => {
      review(book);
      const isTheirs = factsOn(book.contract, credit.postedOn).customerId === customerId;
      if (!isTheirs || !awaitsTransfer(book, credit) || !credit.open.total.equals(total)) {
        throw stale(`what customer ${customerId} is owed`);
      }
    });
  }

  send(tx: Transaction, batchId: string): Promise<void> {
    return this.forEach(tx, batchId, null, (_, credit) => sendToBank(credit));
  }

  /** Of the transfers to these customers, which the caller has found to be pending, or paid and now returned. */
  async answer(
    tx: Transaction,
    batchId: string,
    customerIds: readonly string[],
    status: 'paid' | 'returned',
  ): Promise<void> {
    await this.forEach(tx, batchId, customerIds, (book, credit, { total }) => {
      if (status === 'paid') recordPaid(book, credit, batchId, new Decimal(total));
      else recordReturned(book, credit, batchId);
    });
    const areTheirs = 'batch_id = $1 AND customer_id = ANY($2)';
    await tx.run(`UPDATE transfer_credits SET is_pending = false WHERE ${areTheirs}`, [batchId, customerIds]);
    await tx.run(`UPDATE transfers SET status = $3 WHERE ${areTheirs}`, [batchId, customerIds, status]);
  }

  /** Each credit of some customers' transfers or, with null, of all that are pending. */
  private async forEach(
    tx: Transaction,
    batchId: string,
    customerIds: readonly string[] | null,
    work: (book: ContractBook, credit: BookedCredit, item: Item) => void,
  ): Promise<void> {
    const all = await tx.rows<Item>(
      'SELECT * FROM transfer_credits WHERE batch_id = $1 AND coalesce(customer_id = ANY($2), is_pending) ORDER BY contract_id, number',
      [batchId, customerIds],
    );
    for (const items of inChunks(all, CONTRACTS_PER_STEP)) {
      await this.ledger.edit(
        tx,
        items.map(({ contractId }) => contractId),
        (books) => {
          for (const item of items) {
            const book = books.of(item.contractId);
            work(book, book.credit(item.number), item);
          }
        },
      );
    }
  }
}

import { Controller, type StreamableFile } from '@nestjs/common';
import {
  approvePayoutBatch,
  cancelPayoutBatch,
  exportPayoutBatch,
  type InputOf,
  type PayoutBatch,
  recordPayoutResults,
  type Transfer,
} from '#contracts';
import type { Transaction } from '#database';
import { ConflictError } from '#domain';
import { type Payee, type Remitter, writeZenginFile } from '#finance-files';
import { Actor, Clock, download, Input, placedIn, refuseIfAny, repeatedKeys, Serves, takeEach } from '#service-kit';
import { assertIsSecondPerson } from '../approvals';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { assertMayPay } from '../payment-hold/payment-hold';
import { assertCan, loadBatch, moveBatch } from './batches';
import { Transfers } from './transfers';

type Return = InputOf<typeof recordPayoutResults>['body']['returned'][number];

/** made → approved → exported → answered. Asking for a step again changes nothing. */
@Controller()
export class BatchStepsController {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly transfers: Transfers,
  ) {}

  @Serves(approvePayoutBatch)
  approve(@Input() { batchId }: InputOf<typeof approvePayoutBatch>, @Actor() by: string): Promise<PayoutBatch> {
    return this.onBatch(batchId, async (tx, batch) => {
      if (batch.status === 'approved') return batch;
      assertCan('approve', batch);
      assertIsSecondPerson(batch.history, by, 'a payout batch');
      await this.assertIsReady(tx, batch);
      return moveBatch(tx, batch, 'approved', await this.clock.record(tx, { by, action: 'approve', reason: null }));
    });
  }

  @Serves(cancelPayoutBatch)
  cancel(@Input() { batchId, body }: InputOf<typeof cancelPayoutBatch>, @Actor() by: string): Promise<PayoutBatch> {
    return this.onBatch(batchId, async (tx, batch) => {
      if (batch.status === 'cancelled') return batch;
      assertCan('cancel', batch);
      await tx.run('UPDATE transfer_credits SET is_pending = false WHERE batch_id = $1', [batchId]);
      return moveBatch(tx, batch, 'cancelled', await this.clock.record(tx, { by, action: 'cancel', ...body }));
    });
  }

  @Serves(exportPayoutBatch)
  export(@Input() { batchId }: InputOf<typeof exportPayoutBatch>, @Actor() by: string): Promise<StreamableFile> {
    return this.onBatch(batchId, async (tx, batch) => {
      let file = await tx.value<Uint8Array | null>('SELECT file FROM payout_batches WHERE id = $1', [batchId]);
      if (file === null && batch.status === 'answered') {
        throw new ConflictError("its file was dropped when a payee's details were erased");
      }
      const entry = await this.clock.record(tx, {
        by,
        action: file === null ? 'export' : 'export again',
        reason: null,
      });
      await moveBatch(tx, batch, file === null ? 'exported' : batch.status, entry);
      if (file === null) {
        assertCan('export', batch);
        await this.assertIsReady(tx, batch);
        await this.transfers.send(tx, batchId);
        file = await makeBankFile(tx, batch);
        await tx.run('UPDATE payout_batches SET file = $2 WHERE id = $1', [batchId, Buffer.from(file)]);
      }
      return download(`${batchId}.txt`, file);
    });
  }

  @Serves(recordPayoutResults)
  answer(@Input() { batchId, body }: InputOf<typeof recordPayoutResults>, @Actor() by: string): Promise<PayoutBatch> {
    return this.onBatch(batchId, async (tx, batch) => {
      assertCan('answer', batch);
      const returned = await takeReturns(tx, batchId, body.returned);
      await this.transfers.answer(tx, batchId, returned, 'returned');

      const pending = await tx.value<string[]>(
        `SELECT ARRAY (SELECT customer_id FROM transfers WHERE batch_id = $1 AND status = 'pending')`,
        [batchId],
      );
      const paid = body.areOthersPaid ? pending : [];
      await this.transfers.answer(tx, batchId, paid, 'paid');
      if (paid.length + returned.length === 0) return batch;

      const action = `mark ${paid.length} paid and ${returned.length} returned`;
      const status = paid.length === pending.length ? 'answered' : 'exported';
      return moveBatch(tx, batch, status, await this.clock.record(tx, { by, action, reason: null }));
    });
  }

  private async assertIsReady(tx: Transaction, { id, payees, transferOn }: PayoutBatch): Promise<void> {
    if (payees === 0) {
      throw new ConflictError('all its payees are held; cancel it, and make another when they have accounts');
    }
    if (transferOn < (await this.clock.today(tx))) {
      throw new ConflictError(`its day, ${transferOn}, has passed; cancel it and make another`);
    }
    await assertMayPay(tx);
    await this.transfers.assertUnchanged(tx, id);
  }

  private onBatch<Result>(id: string, work: (tx: Transaction, batch: PayoutBatch) => Promise<Result>): Promise<Result> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      return work(tx, await loadBatch(tx, id));
    });
  }
}

async function makeBankFile(tx: Transaction, { id, transferOn }: PayoutBatch): Promise<Uint8Array> {
  const remitter = await tx.row<{ account: Remitter }>('SELECT account FROM remitter');
  if (remitter === undefined) {
    throw new ConflictError("the retailer's own account is not set; an admin sets it with PUT /v1/remitter");
  }
  const transfers = await tx.rows<{ account: Omit<Payee, 'yen'>; total: string }>(
    `SELECT account, total FROM transfers WHERE batch_id = $1 AND status = 'pending' ORDER BY customer_id`,
    [id],
  );
  return writeZenginFile(
    remitter.account,
    transferOn,
    transfers.map(({ account, total }) => ({ ...account, yen: total })),
  );
}

/** Notes why each came back, and resolves to the customers for whom that is news. */
async function takeReturns(tx: Transaction, batchId: string, returns: readonly Return[]): Promise<string[]> {
  const placed = placedIn('returned', returns);
  refuseIfAny(
    'invalid-input',
    repeatedKeys(placed, ({ customerId }) => customerId),
  );
  const sent = await tx.rows<Transfer>(
    `SELECT customer_id, status FROM transfers WHERE batch_id = $1 AND customer_id = ANY($2) AND status IN ('pending', 'paid', 'returned')`,
    [batchId, returns.map(({ customerId }) => customerId)],
  );
  const statuses = new Map(sent.map(({ customerId, status }) => [customerId, status]));
  const news = takeEach(placed, (each) => {
    if (!statuses.has(each.customerId)) {
      throw new ConflictError(`the file has no transfer to ${each.customerId}`, 'customerId');
    }
    return statuses.get(each.customerId) === 'returned' ? [] : [each];
  }).flat();

  await tx.run(
    `WITH noted AS (
       UPDATE transfers SET reason = given.reason
       FROM json_to_recordset($2) AS given ("customerId" text, reason text, "isAccountAtFault" boolean)
       WHERE batch_id = $1 AND customer_id = "customerId" RETURNING customer_id, account, "isAccountAtFault")
     UPDATE bank_accounts a SET has_failed = true FROM noted
     WHERE (a.customer_id, a.account) = (noted.customer_id, noted.account) AND "isAccountAtFault"`,
    [batchId, JSON.stringify(news)],
  );
  return news.map(({ customerId }) => customerId);
}

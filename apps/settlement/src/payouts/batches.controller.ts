import { Controller } from '@nestjs/common';
import {
  getPayoutBatch,
  type InputOf,
  listPayoutBatches,
  listTransfers,
  makePayoutBatch,
  type Page,
  type PayoutBatch,
  toPage,
  type Transfer,
} from '#contracts';
import { Database, insertRows } from '#database';
import { at, ConflictError, InputError, isBankDay, parseDay } from '#domain';
import { Actor, Clock, Input, refuseIfDifferent, Serves } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { pageByPosition } from '../positions';
import { BATCHES, findBatch, loadBatch } from './batches';
import { Transfers } from './transfers';

@Controller()
export class BatchesController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly transfers: Transfers,
  ) {}

  @Serves(makePayoutBatch)
  make(@Input() { body }: InputOf<typeof makePayoutBatch>, @Actor() by: string): Promise<PayoutBatch> {
    const { id, transferOn, programId } = body;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await findBatch(tx, id);
      if (earlier !== undefined) {
        refuseIfDifferent(earlier, body, `batch ${id}`);
        return earlier;
      }

      const today = await this.clock.today(tx);
      if (programId !== null) (await Catalog.load(tx)).assertHasCutOver(programId, today);
      at('transferOn', () => {
        if (transferOn < today) throw new InputError(`${transferOn} has passed`);
        if (!isBankDay(parseDay(transferOn))) throw new InputError(`banks are closed on ${transferOn}`);
      });

      const history = [await this.clock.record(tx, { by, action: 'make', reason: null })];
      await insertRows(tx, 'payout_batches', [{ ...body, status: 'made', history }]);
      await this.transfers.gather(tx, body, today);
      const batch = await loadBatch(tx, id);
      if (batch.payees + batch.held.payees === 0) throw new ConflictError('nothing is waiting to be paid by transfer');
      return batch;
    });
  }

  @Serves(listPayoutBatches)
  list(@Input() input: InputOf<typeof listPayoutBatches>): Promise<Page<PayoutBatch>> {
    return pageByPosition(this.database, listPayoutBatches, input, { query: BATCHES, where: {} });
  }

  @Serves(getPayoutBatch)
  get(@Input() { batchId }: InputOf<typeof getPayoutBatch>): Promise<PayoutBatch> {
    return loadBatch(this.database, batchId);
  }

  @Serves(listTransfers)
  async listTransfers(@Input() { batchId, after = '', limit }: InputOf<typeof listTransfers>): Promise<Page<Transfer>> {
    await loadBatch(this.database, batchId);
    const transfers = await this.database.rows<Transfer>(
      `SELECT customer_id, total, status, reason,
         (account->>'bankCode') || '-' || (account->>'branchCode') || ' ****' || right(account->>'accountNumber', 3)
           || ' ' || (account->>'holderName') AS account,
         ARRAY (SELECT c.id FROM transfer_credits i JOIN credits c USING (contract_id, number)
                WHERE (i.batch_id, i.customer_id) = (t.batch_id, t.customer_id) ORDER BY c.position) AS credit_ids
       FROM transfers t WHERE batch_id = $1 AND customer_id > $2 ORDER BY customer_id LIMIT $3`,
      [batchId, after, limit + 1],
    );
    return toPage(transfers, limit, ({ customerId }) => customerId);
  }
}

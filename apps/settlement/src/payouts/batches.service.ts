import { Injectable } from '@nestjs/common';
import {
  type HistoryLine,
  historyLine,
  type InputOf,
  type makePayoutBatch,
  type PayoutBatch,
  type recordPayoutResults,
} from '#contracts';
import type { Transaction } from '#database';
import { at, ConflictError, InputError, isBankDay, parseDay } from '#domain';
import { writeZenginFile } from '#finance-files';
import { Clock, refuseIfDifferent } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { PaymentHoldService } from '../payment-hold/payment-hold.service';
import { assertIsSecondPerson } from '../shared/approvals';
import { BankAccountsStore } from './bank-accounts.store';
import { assertCan } from './batch-steps';
import { BatchesStore } from './batches.store';
import { phrase } from './phrases';
import { Transfers } from './transfers';
import { TransfersStore } from './transfers.store';

/** made → approved → exported → answered. Asking for a step again changes nothing. */
@Injectable()
export class BatchesService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly paymentHold: PaymentHoldService,
    private readonly accounts: BankAccountsStore,
    private readonly store: BatchesStore,
    private readonly transfersStore: TransfersStore,
    private readonly transfers: Transfers,
  ) {}

  make(input: InputOf<typeof makePayoutBatch>['body'], by: string): Promise<PayoutBatch> {
    const { id, transferOn, programId } = input;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await this.store.find(tx, id);
      if (earlier !== undefined) {
        refuseIfDifferent(earlier, input, phrase('payout-batch', { batchId: id }));
        return earlier;
      }

      const today = await this.clock.today(tx);
      if (programId !== null) {
        const catalog = await this.catalogs.load(tx);
        at('programId', () => catalog.assertHasCutOver(programId, today));
      }
      at('transferOn', () => {
        if (transferOn < today) throw new InputError(phrase('transfer-day-in-past', { transferOn }));
        if (!isBankDay(parseDay(transferOn))) throw new InputError(phrase('banks-closed', { transferOn }));
      });

      const history = [await this.clock.record(tx, { by, ...historyLine('make', null) })];
      await this.store.add(tx, { ...input, status: 'made', history });
      await this.transfersStore.gather(tx, input, today);
      const batch = await this.store.load(tx, id);
      if (batch.payees + batch.held.payees === 0) throw new ConflictError(phrase('nothing-to-transfer'));
      return batch;
    });
  }

  approve(id: string, by: string): Promise<PayoutBatch> {
    return this.onBatch(id, async (tx, batch) => {
      if (batch.status === 'approved') return batch;
      assertCan('approve', batch);
      assertIsSecondPerson(batch.history, by, phrase('batch-approved-by-maker'));
      await this.assertIsReady(tx, batch);
      return this.move(tx, batch, 'approved', by, historyLine('approve', null));
    });
  }

  cancel(id: string, reason: string, by: string): Promise<PayoutBatch> {
    return this.onBatch(id, async (tx, batch) => {
      if (batch.status === 'cancelled') return batch;
      assertCan('cancel', batch);
      await this.transfersStore.freeCredits(tx, id);
      return this.move(tx, batch, 'cancelled', by, historyLine('cancel', reason));
    });
  }

  /** Resolves to the file for the bank, which is the same each time. */
  export(id: string, by: string): Promise<Uint8Array> {
    return this.onBatch(id, async (tx, batch) => {
      const earlier = await this.store.loadFile(tx, id);
      if (earlier !== null) {
        await this.move(tx, batch, batch.status, by, historyLine('export-again', null));
        return earlier;
      }

      if (batch.status === 'answered') throw new ConflictError(phrase('bank-file-dropped'));
      assertCan('export', batch);
      await this.move(tx, batch, 'exported', by, historyLine('export', null));
      await this.assertIsReady(tx, batch);
      await this.transfers.send(tx, id);
      const file = await this.makeBankFile(tx, batch);
      await this.store.saveFile(tx, id, file);
      return file;
    });
  }

  answer(id: string, results: InputOf<typeof recordPayoutResults>['body'], by: string): Promise<PayoutBatch> {
    return this.onBatch(id, async (tx, batch) => {
      assertCan('answer', batch);
      const returned = await this.transfers.takeReturns(tx, id, results.returned);
      await this.transfers.answer(tx, id, returned, 'returned');

      const pending = await this.transfersStore.pendingCustomerIds(tx, id);
      const paid = results.areOthersPaid ? pending : [];
      await this.transfers.answer(tx, id, paid, 'paid');
      if (paid.length + returned.length === 0) return batch;

      const line = historyLine('mark-transfers', null, { paid: paid.length, returned: returned.length });
      return this.move(tx, batch, paid.length === pending.length ? 'answered' : 'exported', by, line);
    });
  }

  private onBatch<Result>(id: string, work: (tx: Transaction, batch: PayoutBatch) => Promise<Result>): Promise<Result> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      return work(tx, await this.store.load(tx, id));
    });
  }

  private async move(
    tx: Transaction,
    batch: PayoutBatch,
    status: PayoutBatch['status'],
    by: string,
    line: HistoryLine,
  ): Promise<PayoutBatch> {
    return this.store.move(tx, batch, status, await this.clock.record(tx, { by, ...line }));
  }

  private async assertIsReady(tx: Transaction, { id, payees, transferOn }: PayoutBatch): Promise<void> {
    if (payees === 0) throw new ConflictError(phrase('all-payees-held'));
    if (transferOn < (await this.clock.today(tx))) throw new ConflictError(phrase('batch-day-passed', { transferOn }));
    await this.paymentHold.assertMayPay(tx);
    await this.transfers.assertUnchanged(tx, id);
  }

  private async makeBankFile(tx: Transaction, { id, transferOn }: PayoutBatch): Promise<Uint8Array> {
    const remitter = await this.accounts.findRemitter(tx);
    if (remitter === undefined) throw new ConflictError(phrase('remitter-not-set'));
    return writeZenginFile(remitter, transferOn, await this.transfersStore.pendingPayees(tx, id));
  }
}

import { Injectable } from '@nestjs/common';
import {
  type BatchPreview,
  historyLine,
  type InputOf,
  type makePayoutBatch,
  type PayoutBatch,
  type Signer,
} from '#contracts';
import type { Transaction } from '#database';
import { at, ConflictError, InputError, isBankDay, parseDay } from '#domain';
import { REFUSED_SIGNS, writeZenginFile } from '#finance-files';
import { Clock, refuseIfDifferent } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { PaymentHoldService } from '../payment-hold/payment-hold.service';
import { assertIsSecondPerson } from '../shared/approvals';
import { BankAccountsStore } from './bank-accounts.store';
import { BatchEditing, type BatchRequest } from './batch-editing';
import { assertCan, STATUS_NAMES } from './batch-steps';
import { BatchesStore } from './batches.store';
import { phrase } from './phrases';
import { refuseIfContentsChanged } from './shown-batch';
import { Transfers } from './transfers';
import { TransfersStore } from './transfers.store';

/** A batch's way to the bank: made → approved → exported. Without `expected`, asking for a step again changes nothing. */
@Injectable()
export class BatchesService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly paymentHold: PaymentHoldService,
    private readonly accounts: BankAccountsStore,
    private readonly editing: BatchEditing,
    private readonly store: BatchesStore,
    private readonly transfersStore: TransfersStore,
    private readonly transfers: Transfers,
  ) {}

  preview(programId: string | null): Promise<BatchPreview> {
    return this.copies.whenFresh(async (tx) => {
      const today = await this.clock.today(tx);
      const contents = await this.transfersStore.addUpDue(tx, programId, today);
      return { ...contents, freeId: await this.store.freeIdLike(tx, today) };
    });
  }

  make({ expected, ...input }: InputOf<typeof makePayoutBatch>['body'], signer: Signer): Promise<PayoutBatch> {
    const { id, transferOn, programId } = input;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await this.store.find(tx, id);
      if (earlier !== undefined) {
        // The batch on record is the answer to a retry, unless it will never pay.
        if (expected !== undefined || earlier.status === 'cancelled' || earlier.status === 'refused') {
          throw new ConflictError(
            phrase('batch-id-taken', { batchId: id, status: STATUS_NAMES[earlier.status] }),
            'id',
          );
        }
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

      const history = [await this.clock.record(tx, { ...signer, ...historyLine('make', null) })];
      await this.store.add(tx, { ...input, status: 'made', history });
      await this.transfersStore.gather(tx, input, today);
      const batch = await this.store.load(tx, id);
      refuseIfContentsChanged(expected, batch);
      if (batch.payees + batch.held.payees === 0) throw new ConflictError(phrase('nothing-to-transfer'));
      return batch;
    });
  }

  approve(request: BatchRequest): Promise<PayoutBatch> {
    return this.editing.run(request, async ({ tx, batch, move }) => {
      if (batch.status === 'approved') return batch;
      assertCan('approve', batch);
      const catalog = await this.catalogs.load(tx);
      const rules = (batch.programId === null ? catalog.ids : [batch.programId]).map((id) =>
        catalog.approvalRuleOf(id),
      );
      assertIsSecondPerson(batch.history[0], request, rules, phrase('batch-approved-by-maker'));
      await this.assertIsReady(tx, batch);
      return move('approved', historyLine('approve', null));
    });
  }

  cancel(request: BatchRequest, reason: string): Promise<PayoutBatch> {
    return this.editing.run(request, async ({ tx, batch, move }) => {
      if (batch.status === 'cancelled') return batch;
      assertCan('cancel', batch);
      await this.transfersStore.freeCredits(tx, batch.id);
      return move('cancelled', historyLine('cancel', reason));
    });
  }

  /** Resolves to the file for the bank, which is the same each time. */
  export(request: BatchRequest): Promise<Uint8Array> {
    return this.editing.run(request, async ({ tx, batch, move }) => {
      const { id, status } = batch;
      // Not a refused one, whose credits may be in another file by now.
      if (status === 'exported' || status === 'answered') {
        const earlier = await this.store.loadFile(tx, id);
        if (earlier === null) throw new ConflictError(phrase('bank-file-dropped'));
        await move(status, historyLine('export-again', null));
        return earlier;
      }

      assertCan('export', batch);
      await move('exported', historyLine('export', null));
      await this.assertIsReady(tx, batch);
      await this.transfers.send(tx, id);
      const file = await this.makeBankFile(tx, batch);
      await this.store.saveFile(tx, id, file);
      return file;
    });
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
    if (REFUSED_SIGNS.test(remitter.name)) throw new ConflictError(phrase('remitter-name-unfit'));
    return writeZenginFile(remitter, transferOn, await this.transfersStore.pendingPayees(tx, id));
  }
}

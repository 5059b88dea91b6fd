import { Injectable } from '@nestjs/common';
import type { ExpectedBatch, HistoryLine, PayoutBatch, Signer } from '#contracts';
import type { Transaction } from '#database';
import { Clock } from '#service-kit';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { BatchesStore } from './batches.store';
import { refuseIfBatchChanged } from './shown-batch';

export interface BatchRequest extends Signer {
  readonly batchId: string;
  readonly expected?: ExpectedBatch;
}

export interface BatchEdit {
  readonly tx: Transaction;
  /** As it was when the edit began. */
  readonly batch: PayoutBatch;
  readonly move: (status: PayoutBatch['status'], line: HistoryLine) => Promise<PayoutBatch>;
}

/** Runs a step under the ledger's lock, on a batch that is still as its caller saw it. */
@Injectable()
export class BatchEditing {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly store: BatchesStore,
  ) {}

  run<Result>(
    { batchId, expected, ...signer }: BatchRequest,
    step: (edit: BatchEdit) => Promise<Result>,
  ): Promise<Result> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const batch = await this.store.load(tx, batchId);
      refuseIfBatchChanged(expected, batch);
      const move: BatchEdit['move'] = async (status, line) =>
        this.store.move(tx, batch, status, await this.clock.record(tx, { ...signer, ...line }));
      return step({ tx, batch, move });
    });
  }
}

import { Injectable } from '@nestjs/common';
import type { BillAnswer, BillInput, UnknownContracts, VoidInput } from '#contracts';
import type { Transaction } from '#database';
import { voidBill } from '#domain';
import { Clock, type Placed, placedIn, refuseIfAny, repeatedKeys, takeEach } from '#service-kit';
import type { Books } from '../ledger/contract-book';
import { Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { BillRunsStore } from './bill-runs.store';
import { BillsStore } from './bills.store';
import { discountBill } from './discount-bill';
import { answerOf, answerToOld, type StoredBill } from './stored-bills';

const UNSEEN = { contractId: null, facts: null, firstIssue: null, runId: null, answer: null };

export interface BillBatch {
  readonly bills: readonly Placed<BillInput>[];
  readonly unknownContracts: UnknownContracts;
}

/** What billing can do, by HTTP or by Kafka. */
@Injectable()
export class Bills {
  constructor(
    private readonly clock: Clock,
    private readonly ledger: Ledger,
    private readonly store: BillsStore,
    private readonly runs: BillRunsStore,
  ) {}

  /** Takes no lock: `tx` is a snapshot, or holds it already. */
  async quote(tx: Transaction, batch: BillBatch): Promise<BillAnswer[]> {
    const outcomes = await this.discount(tx, await this.ledger.open(tx, contractIdsOf(batch)), batch);
    return outcomes.map(({ answer, stored }) => (stored === undefined ? answer : { ...answer, status: 'quoted' }));
  }

  commit(tx: Transaction, batch: BillBatch): Promise<BillAnswer[]> {
    return this.ledger.edit(tx, contractIdsOf(batch), async (books) => {
      const outcomes = await this.discount(tx, books, batch);
      await this.store.saveRevisions(
        tx,
        outcomes.flatMap(({ stored }) => stored ?? []),
      );
      return outcomes.map(({ answer }) => answer);
    });
  }

  /** A void can overtake its bill, so one of an unknown bill is kept for when that comes. */
  async void(tx: Transaction, voids: readonly VoidInput[]): Promise<BillAnswer[]> {
    await tx.lock(LEDGER_LOCK);
    const revisions = await this.loadRevisions(tx, placedIn('bills', voids));
    const receivedAt = await this.clock.now(tx);
    const voided: StoredBill[] = [];
    const answers = voids.map(({ id, revision, reason }) => {
      const newest = revisions.get(id)?.[0];
      const isOld = newest !== undefined && revision < newest.revision + (newest.status === 'void' ? 1 : 0);
      if (isOld) return answerToOld(newest, revision);
      const bill: StoredBill = { ...(newest ?? UNSEEN), id, revision, status: 'void', voidReason: reason, receivedAt };
      voided.push(bill);
      return answerOf(bill);
    });

    await this.ledger.edit(
      tx,
      voided.flatMap(({ contractId }) => contractId ?? []),
      (books) => {
        for (const { id, contractId } of voided) if (contractId !== null) voidBill(books.of(contractId), id);
      },
    );
    await this.store.saveRevisions(tx, voided);
    return answers;
  }

  private async discount(
    tx: Transaction,
    books: Books,
    { bills: placed, unknownContracts }: BillBatch,
  ): Promise<ReturnType<typeof discountBill>[]> {
    const bills = placed.map(({ value }) => value);
    const revisions = await this.loadRevisions(tx, placed);
    const runIds = bills.flatMap(({ runId }) => runId ?? []);
    const setting = {
      books,
      unknownContracts,
      endedRuns: await this.runs.endedAmong(tx, runIds),
      receivedAt: await this.clock.now(tx),
    };
    const reissues = bills.filter(({ id, revision }) => revision > (revisions.get(id)?.[0]?.revision ?? revision));
    const aboutToBeReissued = new Set(reissues.map(({ id }) => id));
    return takeEach(placed, (bill) => {
      aboutToBeReissued.delete(bill.id);
      return discountBill(bill, { ...setting, aboutToBeReissued, revisions: revisions.get(bill.id) ?? [] });
    });
  }

  private async loadRevisions(
    tx: Transaction,
    bills: readonly Placed<{ id: string }>[],
  ): Promise<Map<string, StoredBill[]>> {
    refuseIfAny(
      'invalid-input',
      repeatedKeys(bills, ({ id }) => id),
    );
    return this.store.loadRevisions(
      tx,
      bills.map(({ value }) => value.id),
    );
  }
}

function contractIdsOf({ bills }: BillBatch): string[] {
  return bills.map(({ value }) => value.contractId);
}

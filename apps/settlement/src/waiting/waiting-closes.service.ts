import { Injectable } from '@nestjs/common';
import { type Close, type confirmClose, historyLine, type InputOf, type withdrawClose } from '#contracts';
import type { Transaction } from '#database';
import { Clock, Problem } from '#service-kit';
import { CLOSES_LOCK } from '../closes/close-opening';
import type { StoredClose } from '../closes/close.entity';
import { ClosesService } from '../closes/closes.service';
import { ClosesStore } from '../closes/closes.store';
import { ConfirmedTotals } from '../closes/confirmed-totals';
import { HoldsStore } from '../closes/holds.store';
import { Copies } from '../copies/copies';
import { ObjectionsStore } from '../objections/objections.store';
import { assertIsExamined, SecondApproval } from '../objections/second-approval';
import type { StatementPeriod } from '../periods/statement-period';
import { phrase } from './phrases';

/** What a person can do about a close that waits. It is noted on the period or, for a restatement, on the objection. */
@Injectable()
export class WaitingClosesService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly closes: ClosesService,
    private readonly store: ClosesStore,
    private readonly confirmedTotals: ConfirmedTotals,
    private readonly holds: HoldsStore,
    private readonly objections: ObjectionsStore,
    private readonly approval: SecondApproval,
  ) {}

  confirm(input: InputOf<typeof confirmClose>, by: string): Promise<Close> {
    return this.change(input, async (tx, { id, programId, status, changedTo, contractId }, period) => {
      if (status !== 'held' || changedTo === null) throw new Problem('changed', phrase('close-awaits-no-confirmation'));
      const guarded = contractId === null ? undefined : await this.approval.examine(tx, period, contractId);
      if (guarded?.needsTwo === true) throw new Problem('conflict', phrase('new-sum-needs-two'));
      const total = await this.confirmedTotals.check(tx, { period, contractId }, input.body.expected);
      assertIsExamined(guarded, total);
      if (total !== null) await this.store.confirm(tx, id, total);

      const entry = await this.clock.record(tx, { by, ...historyLine('confirm-total', null) });
      if (contractId === null) await this.holds.note(tx, period, entry);
      else await this.objections.note(tx, { programId, contractId, period: period.name }, 'upheld', entry);
    });
  }

  /** A close that waits has posted nothing and holds no readings back, so there is nothing to undo. */
  withdraw(input: InputOf<typeof withdrawClose>, by: string): Promise<Close> {
    return this.change(input, async (tx, close, period) => {
      const { id, programId, contractId } = close;
      const refusal = await this.closes.whyNotWithdrawable(tx, close);
      if (refusal !== undefined) throw new Problem('conflict', refusal);
      await this.store.withdraw(tx, id);

      const line = historyLine(contractId === null ? 'withdraw-close' : 'withdraw-upholding', input.body.reason);
      const entry = await this.clock.record(tx, { by, ...line });
      if (contractId === null) {
        await this.store.withdrawOvertakenPreliminary(tx, period);
        await this.holds.note(tx, period, entry);
      } else {
        await this.objections.note(tx, { programId, contractId, period: period.name }, 'open', entry);
      }
    });
  }

  private change(
    { programId, closeId }: { programId: string; closeId: string },
    work: (tx: Transaction, close: StoredClose, period: StatementPeriod) => Promise<void>,
  ): Promise<Close> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const close = await this.closes.load(tx, programId, closeId);
      await work(tx, close, await this.closes.periodOf(tx, close));
      return this.closes.withTotals(tx, await this.closes.load(tx, programId, closeId));
    });
  }
}

import { Injectable } from '@nestjs/common';
import {
  type decideAdjustment,
  historyLine,
  type InputOf,
  type ManualAdjustment,
  type proposeAdjustment,
} from '#contracts';
import { ConflictError } from '#domain';
import type { Localized } from '#i18n';
import { Clock, found, refuseIfDifferent } from '#service-kit';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { assertIsSecondPerson } from '../shared/approvals';
import { Adjusting } from './adjusting';
import { AdjustmentsStore } from './adjustments.store';
import { phrase } from './phrases';

const DECISIONS: Record<Exclude<ManualAdjustment['status'], 'proposed'>, Localized> = {
  approved: { en: 'approved', ja: '承認' },
  rejected: { en: 'rejected', ja: '却下' },
};

/** One person proposes, and another approves. */
@Injectable()
export class AdjustmentsService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly adjusting: Adjusting,
    private readonly store: AdjustmentsStore,
  ) {}

  propose({ programId, body }: InputOf<typeof proposeAdjustment>, by: string): Promise<ManualAdjustment> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await this.store.find(tx, programId, body.id);
      if (earlier !== null) {
        refuseIfDifferent(earlier.request, body, phrase('adjustment', { adjustmentId: body.id }));
        return earlier;
      }

      // Tried and undone, so that the approver sees what it would move.
      const total = await tx.attempt(() => this.adjusting.apply(tx, programId, body), { isDryRun: true });
      const adjustment: ManualAdjustment = {
        id: body.id,
        programId,
        request: body,
        total: total.toFixed(),
        status: 'proposed',
        history: [await this.clock.record(tx, { by, ...historyLine('propose', body.reason) })],
      };
      await this.store.add(tx, adjustment);
      return adjustment;
    });
  }

  decide({ programId, adjustmentId, body }: InputOf<typeof decideAdjustment>, by: string): Promise<ManualAdjustment> {
    const { status, reason } = body;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const adjustment = found(
        await this.store.find(tx, programId, adjustmentId),
        phrase('adjustment-not-found', { adjustmentId, programId }),
      );
      if (adjustment.status === status) return adjustment;
      if (adjustment.status !== 'proposed') {
        throw new ConflictError(
          phrase('adjustment-already-decided', { status: DECISIONS[adjustment.status] }),
          'status',
        );
      }

      if (status === 'approved') {
        assertIsSecondPerson(adjustment.history, by, phrase('adjustment-approved-by-maker'));
        const total = await this.adjusting.apply(tx, programId, adjustment.request);
        if (!total.equals(adjustment.total)) {
          const totals = { total: total.toFixed(), proposed: adjustment.total };
          throw new ConflictError(phrase('adjustment-total-changed', totals), 'status');
        }
      }
      const line = historyLine(status === 'approved' ? 'approve' : 'reject', reason);
      const history = [...adjustment.history, await this.clock.record(tx, { by, ...line })];
      const decided = { ...adjustment, status, history };
      await this.store.saveDecision(tx, decided);
      return decided;
    });
  }
}

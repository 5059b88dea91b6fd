import { Injectable } from '@nestjs/common';
import {
  type decideAdjustment,
  historyLine,
  type InputOf,
  type ManualAdjustment,
  nameOfActor,
  type proposeAdjustment,
  type Signer,
} from '#contracts';
import { ConflictError, unitOf } from '#domain';
import { Clock, found, refuseIfChanged, refuseIfDifferent } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { assertIsSecondPerson, DECISIONS } from '../shared/approvals';
import { moneyFact, refuseIfExpecting } from '../shared/confirmations';
import { Adjusting } from './adjusting';
import { AdjustmentsStore } from './adjustments.store';
import { phrase } from './phrases';

/** One person proposes, and another approves. */
@Injectable()
export class AdjustmentsService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly adjusting: Adjusting,
    private readonly store: AdjustmentsStore,
  ) {}

  propose({ programId, body: proposal }: InputOf<typeof proposeAdjustment>, signer: Signer): Promise<ManualAdjustment> {
    const { expected, ...body } = { expected: undefined, ...proposal };
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await this.store.find(tx, programId, body.id);
      if (earlier !== null) {
        refuseIfDifferent(earlier.request, body, phrase('adjustment', { adjustmentId: body.id }));
        return earlier;
      }

      // Tried and undone, so that the approver sees what it would move.
      const total = await tx.attempt(() => this.adjusting.apply(tx, programId, body, expected), { isDryRun: true });
      const adjustment: ManualAdjustment = {
        id: body.id,
        programId,
        request: body,
        total: total.toFixed(),
        status: 'proposed',
        history: [await this.clock.record(tx, { ...signer, ...historyLine('propose', body.reason) })],
      };
      await this.store.add(tx, adjustment);
      return adjustment;
    });
  }

  decide(
    { programId, adjustmentId, body }: InputOf<typeof decideAdjustment>,
    signer: Signer,
  ): Promise<ManualAdjustment> {
    const { status, reason, expected } = body;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const adjustment = found(
        await this.store.find(tx, programId, adjustmentId),
        phrase('adjustment-not-found', { adjustmentId, programId }),
      );
      if (adjustment.status !== 'proposed') {
        const decision = { status: DECISIONS[adjustment.status], by: nameOfActor(adjustment.history.at(-1)?.by ?? '') };
        const refusal = phrase('adjustment-already-decided', decision);
        refuseIfExpecting(expected, refusal);
        if (adjustment.status === status) return adjustment;
        throw new ConflictError(refusal, 'status');
      }
      const catalog = await this.catalogs.load(tx);
      const [shown, unit] = [expected?.total, unitOf(catalog.programOn(programId))];
      refuseIfChanged(
        { total: shown },
        { total: moneyFact({ en: 'its total', ja: '調整額' }, adjustment.total, shown, unit) },
      );

      if (status === 'approved') {
        const rules = [catalog.approvalRuleOf(programId)];
        assertIsSecondPerson(adjustment.history[0], signer, rules, phrase('adjustment-approved-by-maker'));
        const total = await this.adjusting.apply(tx, programId, adjustment.request);
        if (!total.equals(adjustment.total)) {
          const totals = { total: total.toFixed(), proposed: adjustment.total };
          throw new ConflictError(phrase('adjustment-total-changed', totals), 'status');
        }
      }
      const line = historyLine(status === 'approved' ? 'approve' : 'reject', reason);
      const history = [...adjustment.history, await this.clock.record(tx, { ...signer, ...line })];
      const decided = { ...adjustment, status, history };
      await this.store.saveDecision(tx, decided);
      return decided;
    });
  }
}

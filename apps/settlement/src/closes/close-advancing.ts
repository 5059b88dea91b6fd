import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, closeFinished, type Gap } from '#contracts';
import { Database, type Transaction } from '#database';
import { itemAt } from '#domain';
import { Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { PeriodsStore } from '../periods/periods.store';
import { DueRewardsStore } from '../rewards/due-rewards.store';
import { CloseOpening, CLOSES_LOCK } from './close-opening';
import type { StoredClose } from './close.entity';
import { ClosesStore } from './closes.store';
import { isAccepted } from './hold.entity';
import { HoldsStore } from './holds.store';
import { type Progress, ProgressStore } from './progress.store';

/**
 * measuring → posting → closed. One that may not post yet is held, and lets new readings in. When nothing holds it any
 * more it measures again, so that it takes the whole of the upload that has freed it.
 */
@Injectable()
export class CloseAdvancing extends Worker {
  readonly name = 'advancing closes';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly periods: PeriodsStore,
    private readonly dueRewards: DueRewardsStore,
    private readonly closes: ClosesStore,
    private readonly holds: HoldsStore,
    private readonly progress: ProgressStore,
    private readonly opening: CloseOpening,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.progress.canAnyAdvance(this.database);
  }

  override awaitsOthers(): Promise<boolean> {
    return this.progress.isAnyMeasuring(this.database);
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const close = await this.progress.nextToAdvance(tx);
      if (close === undefined) return false;

      const { barrierId, clearedLetters } = close;
      const next = { gaps: [], deadLetterIds: [], barrierId, clearedLetters, ...(await this.advance(tx, close)) };
      await this.progress.save(tx, close.id, next);
      if (close.status !== 'held' && (next.status === 'closed' || next.status === 'held')) {
        await this.outbox.add(tx, [closeFinished.of({ closeId: next.barrierId, programId: close.programId })]);
      }
      return true;
    });
  }

  private async advance(tx: Transaction, close: StoredClose): Promise<Pick<Progress, 'status'> & Partial<Progress>> {
    if (close.status === 'posting') return { status: 'closed' };

    // With every shard held, a measurement lands either before this step, or after it as a correction.
    await tx.lockShards(ALL_SHARDS);
    await this.progress.forgetMeasuredShards(tx, close.barrierId);
    if (await this.isOvertaken(tx, close)) return { status: 'closed' };
    const { deadLetterIds, clearedLetters } = await this.progress.findHoldingDeadLetters(tx, close);
    const { isHeldByOperator, gaps } = await this.findObstacles(tx, close);
    if (isHeldByOperator || gaps.length > 0 || deadLetterIds.length > 0) {
      return { status: 'held', gaps, deadLetterIds, clearedLetters };
    }
    if (close.status === 'held') {
      return { status: 'measuring', barrierId: await this.opening.raiseBarrier(tx, close.programId), clearedLetters };
    }
    // What was replayed meanwhile is behind the markers, so the close goes round again.
    if (clearedLetters !== close.clearedLetters) return { status: 'held' };

    await this.dueRewards.queueForClose(tx, close);
    return { status: 'posting' };
  }

  /** A preliminary statement that was held until the final one fell due would only confuse. */
  private async isOvertaken(tx: Transaction, { kind, programId, periods }: StoredClose): Promise<boolean> {
    return (
      kind === 'preliminary' && (await this.closes.findFinal(tx, { key: [programId, itemAt(periods, 0)] })) !== null
    );
  }

  private async findObstacles(
    tx: Transaction,
    { kind, programId, periods }: StoredClose,
  ): Promise<{ isHeldByOperator: boolean; gaps: Gap[] }> {
    if (kind !== 'preliminary' && kind !== 'final' && kind !== 'bonus-list') {
      return { isHeldByOperator: false, gaps: [] };
    }
    const period = await this.periods.load(tx, await this.catalogs.load(tx), programId, itemAt(periods, 0));
    const hold = await this.holds.load(tx, period);
    const gaps = await this.periods.findGaps(tx, period);
    return { isHeldByOperator: hold.isHeld, gaps: gaps.filter((gap) => !isAccepted(hold, gap)) };
  }
}

import { Injectable } from '@nestjs/common';
import { Database, insertRows, type Transaction } from '#database';
import { type CorrectionCause, groupBy, type Occasion, type Period } from '#domain';
import { Outbox } from '#messaging';
import { Clock, Worker } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { announceCredit } from '../ledger/credits';
import { CONTRACTS_PER_STEP, LEDGER_LOCK } from '../ledger/ledger';
import { liftObjectionHold } from '../objections/objections';
import { Settling } from '../statements/settling';
import { importedCreditsOf } from './imported-credits';

interface DueReward {
  readonly closeId: string | null;
  /** The kind of its close, if it has one and is not imported. */
  readonly occasion: Occasion;
  readonly contractId: string | null;
  readonly programId: string;
  readonly period: Period;
  readonly supplyPoint: string;
  readonly isImported: boolean;
  readonly causes: CorrectionCause[];
}

/** Recomputes what is owed and posts the difference, so doing it twice posts nothing twice. */
@Injectable()
export class RewardPosting extends Worker {
  readonly name = 'posting rewards';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly settling: Settling,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM due_rewards');
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      // A close's rewards before any correction, which would find them unsettled.
      const due = await tx.rows<DueReward>(
        `WITH taken AS (
           DELETE FROM due_rewards WHERE id = ANY (ARRAY (SELECT id FROM due_rewards ORDER BY id LIMIT $1)) RETURNING *)
         SELECT taken.*, coalesce(c.kind, 'correction') AS occasion, c.contract_id
         FROM taken LEFT JOIN closes c ON c.id = close_id ORDER BY close_id IS NULL, taken.id`,
        [CONTRACTS_PER_STEP],
      );
      const catalog = await Catalog.load(tx);
      const groups = groupBy(due, ({ closeId, programId, period, isImported }) =>
        [closeId, programId, period, isImported].join(),
      );
      for (const alike of groups.values()) await this.post(tx, catalog, alike);
      return due.length > 0;
    });
  }

  private async post(tx: Transaction, catalog: Catalog, due: readonly [DueReward, ...DueReward[]]): Promise<void> {
    const [{ closeId, occasion, contractId, programId, period, isImported }] = due;
    const bySite = groupBy(due, ({ supplyPoint }) => supplyPoint);
    const selection = { programId, period, supplyPoints: [...bySite.keys()] };
    const causesOf = (site: string): CorrectionCause[] => [
      ...new Set(bySite.get(site)?.flatMap(({ causes }) => causes)),
    ];

    if (isImported) {
      const credits = await importedCreditsOf(
        tx,
        catalog,
        selection,
        { closeId, postedAt: await this.clock.now(tx) },
        causesOf,
      );
      await insertRows(tx, 'credits', credits);
      await this.outbox.add(tx, credits.map(announceCredit));
    } else {
      if (contractId !== null) await liftObjectionHold(tx, { programId, contractId, period });
      await this.settling.settle(tx, catalog, { ...selection, occasion, closeId, contractId, causesOf, reason: null });
    }
  }
}

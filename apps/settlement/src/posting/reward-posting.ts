import { Injectable } from '@nestjs/common';
import { supplyPointsOf, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { type CorrectionCause, groupBy } from '#domain';
import { Bus, Outbox, type WorkGuard } from '#messaging';
import { Clock, Worker } from '#service-kit';
import type { Catalog } from '../copies/catalog';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { announceCredit } from '../ledger/credits';
import { CreditsStore } from '../ledger/credits.store';
import { LEDGER_LOCK } from '../ledger/ledger';
import { ObjectionsService } from '../objections/objections.service';
import { type DueReward, DueRewardsStore, REWARDS_WORK } from '../rewards/due-rewards.store';
import { RewardsService } from '../rewards/rewards.service';
import { Settling } from '../statements/settling';
import { importedCreditsOf } from './imported-credits';

const SITES_PER_STEP = 1000;

/** Recomputes what is owed and posts the difference, so doing it twice posts nothing twice. */
@Injectable()
export class RewardPosting extends Worker {
  readonly name = 'posting rewards';
  private readonly guard: WorkGuard<DueReward>;

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly credits: CreditsStore,
    private readonly rewards: RewardsService,
    private readonly dueRewards: DueRewardsStore,
    private readonly objections: ObjectionsService,
    private readonly settling: Settling,
    bus: Bus,
  ) {
    super();
    this.guard = bus.deadLetters.guard<DueReward>({
      name: REWARDS_WORK,
      topic: topics.measurements,
      supplyPointsOf,
      awaitsMembers: true,
      putBack: (tx, due) => dueRewards.putBack(tx, due),
    });
  }

  hasWork(): Promise<boolean> {
    return this.dueRewards.hasAny(this.database);
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lockShared(LEDGER_LOCK);
      const due = await this.dueRewards.take(tx, SITES_PER_STEP);
      this.isBehind = due.length === SITES_PER_STEP;
      const catalog = await this.catalogs.load(tx);
      const today = await this.clock.today(tx);
      await this.guard.runAs(
        tx,
        due,
        async (some) => {
          for (const alike of groupBy(some, postingOf).values()) await this.post(tx, catalog, alike);
        },
        (failed) => ({ ...failed, firstTriedOn: failed.firstTriedOn ?? today }),
      );
      return due.length > 0;
    });
  }

  private async post(tx: Transaction, catalog: Catalog, due: readonly [DueReward, ...DueReward[]]): Promise<void> {
    const [{ closeId, occasion, contractId, programId, period, isImported, firstTriedOn }] = due;
    const bySite = groupBy(due, ({ supplyPoint }) => supplyPoint);
    const selection = { programId, period, supplyPoints: [...bySite.keys()], closeId };
    const causesOf = (site: string): CorrectionCause[] => [
      ...new Set(bySite.get(site)?.flatMap(({ causes }) => causes)),
    ];

    if (isImported) {
      const postedAt = await this.clock.now(tx);
      const { rewards } = await this.rewards.load(tx, catalog, selection);
      const credits = importedCreditsOf(rewards, { programId, closeId, postedAt }, causesOf);
      await this.credits.addImported(tx, credits);
      await this.outbox.add(tx, credits.map(announceCredit));
    } else {
      const pins = new Map(
        due.flatMap(({ pinned }) => (pinned === null ? [] : [[pinned.contractId, pinned] as const])),
      );
      const pinned = pins.size > 0 ? pins : undefined;
      if (contractId !== null) {
        await this.objections.conclude(tx, { programId, contractId, period }, { owesAnswer: pinned !== undefined });
      }
      await this.settling.settle(tx, catalog, {
        ...selection,
        pinned,
        firstTriedOn: firstTriedOn ?? undefined,
        occasion,
        contractId,
        causesOf,
        reason: null,
      });
    }
  }
}

function postingOf({ closeId, programId, period, isImported, pinned, firstTriedOn }: DueReward): string {
  return [closeId, programId, period, isImported, pinned === null, firstTriedOn].join();
}

import { Injectable } from '@nestjs/common';
import type { Transaction } from '#database';
import {
  addAmounts,
  addUpPostings,
  type Amounts,
  type CorrectionCause,
  type Entitlement,
  entitlementOf,
  groupBy,
  type IsoDate,
  joined,
  type Occasion,
  type Period,
  settle,
  totalOwed,
  unposted,
  withBonusesRenewed,
} from '#domain';
import { Outbox } from '#messaging';
import { Clock } from '#service-kit';
import type { Catalog } from '../copies/catalog';
import { Ledger } from '../ledger/ledger';
import { PeriodsStore } from '../periods/periods.store';
import { DueRewardsStore, type NewDueReward } from '../rewards/due-rewards.store';
import { type PinnedEntitlement, unpin } from '../rewards/pinned-entitlement';
import { RewardsService } from '../rewards/rewards.service';
import { tellMembers } from '../shared/notices';
import { DifferencesStore, type NewDifference } from './differences.store';
import { RewardCases } from './reward-cases';
import { daysSpannedBy, type IssuedCase, noticesOf } from './statement-notices';
import { StatementsStore, type StoredStatement } from './statements.store';

interface SettlingRequest {
  readonly programId: string;
  readonly period: Period;
  readonly supplyPoints: readonly string[];
  /** This one alone, of those at the sites. */
  readonly contractId: string | null;
  /** Of a confirmed close, by contract. These are settled as they stand, and no others. */
  readonly pinned?: ReadonlyMap<string, PinnedEntitlement>;
  /** Of work that was set aside. The delay is ours, and costs the member nothing. */
  readonly firstTriedOn?: IsoDate;
  readonly occasion: Occasion;
  readonly closeId: string | null;
  readonly reason: string | null;
  causesOf(supplyPoint: string): readonly CorrectionCause[];
}

/** Turns measurements into statements and credits, or into differences where the cut-off has passed. */
@Injectable()
export class Settling {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly ledger: Ledger,
    private readonly periods: PeriodsStore,
    private readonly rewards: RewardsService,
    private readonly dueRewards: DueRewardsStore,
    private readonly statements: StatementsStore,
    private readonly differences: DifferencesStore,
  ) {}

  /** The caller keeps other writers from the sites' ledgers. Resolves to what it has posted. */
  async settle(tx: Transaction, catalog: Catalog, request: SettlingRequest): Promise<Amounts> {
    const { programId, supplyPoints, occasion, closeId, reason, firstTriedOn } = request;
    const now = await this.clock.now(tx);
    const period = await this.periods.load(tx, catalog, programId, request.period);
    const { rewards } = await this.rewards.loadForPeriod(tx, period, supplyPoints, closeId);
    const measured = groupBy(joined(rewards.map(({ events }) => events)), ({ contractId }) => contractId);
    const cases = new RewardCases(period, rewards, await this.statements.loadNewestFor(tx, period, supplyPoints));
    const contractIds = [...(request.pinned?.keys() ?? cases.contractIds)].filter(
      (id) => id === (request.contractId ?? id),
    );
    const noticed = await this.differences.load(tx, period, contractIds);
    const hasDeadlinePassed = await this.periods.hasDeadlinePassed(tx, period);
    const isUnattended = occasion === 'correction' || occasion === 'deadline';
    const above = isUnattended ? catalog.approvalRuleOf(programId)?.restatementsAbove : undefined;
    const finals = above === undefined ? undefined : await this.statements.loadFinalTotals(tx, period, contractIds);

    const posted: Amounts[] = [];
    const statements: StoredStatement[] = [];
    const issued: IssuedCase[] = [];
    const tooLate = new Map<string, NewDifference | null>();
    const outdated: NewDueReward[] = [];

    await this.ledger.editLocked(tx, contractIds, (books) => {
      for (const contractId of contractIds) {
        const book = books.of(contractId);
        const [rewardCase, pinned] = [{ dueOn: firstTriedOn, ...cases.of(book) }, request.pinned?.get(contractId)];
        const newest = entitlementOf(rewardCase);
        const entitlement =
          pinned === undefined ? newest : withBonusesRenewed(rewardCase, unpin(pinned, rewardCase.rewards));
        const lacksReadings = pinned === undefined && cases.lacksReadings(contractId);
        const approvalLimit = above === undefined ? undefined : { above, first: finals?.get(contractId) };
        const moment = { occasion, now, lacksReadings, hasDeadlinePassed, approvalLimit };
        const outcome = settle(rewardCase, moment, entitlement);
        const { supplyPoint } = book.contract;
        const key = { programId, contractId, supplyPoint, period: period.name };
        if (pinned !== undefined) outdated.push(...correctionsTo(entitlement, newest, key));
        const causes = [...new Set([...(noticed.get(contractId)?.causes ?? []), ...request.causesOf(supplyPoint)])];

        if (outcome.verdict === 'too-late') {
          tooLate.set(contractId, outcome.difference && { ...key, ...outcome.difference, causes, noticedAt: now });
        } else if (outcome.verdict === 'issue') {
          const isPreliminary = outcome.statement.kind === 'preliminary';
          const own = measured.get(contractId) ?? [];
          for (const { credit, kwh, reward } of outcome.postings) {
            book.postWithNotes(
              { causes, reason, ...credit },
              { kwh, explanation: reward?.explain() ?? null, closeId, days: daysSpannedBy(own) },
            );
          }
          posted.push(addUpPostings(outcome.postings));
          statements.push({ causes: isPreliminary ? [] : causes, ...key, ...outcome.statement });
          issued.push({ book, issue: outcome, measurements: own });
          if (!isPreliminary) tooLate.set(contractId, null);
        }
      }
    });

    await this.dueRewards.queue(tx, outdated);
    await this.outbox.add(tx, tellMembers(issued.flatMap((each) => noticesOf(period, each))));
    // A client that follows one of these lists to its end would miss a row that commits after a later one.
    await tx.lock('listing statements');
    await this.statements.add(tx, statements);
    await this.differences.save(tx, period, tooLate);
    return addAmounts(posted);
  }
}

/** What has changed since a total was confirmed is a correction, as if it had come after the close. */
function correctionsTo(
  confirmed: Entitlement,
  newest: Entitlement,
  { programId, period, supplyPoint }: Pick<NewDueReward, 'programId' | 'period' | 'supplyPoint'>,
): NewDueReward[] {
  if (unposted(totalOwed(newest), totalOwed(confirmed)) === undefined) return [];
  const causes: CorrectionCause[] = newest.isForfeited === confirmed.isForfeited ? [] : ['conditions'];
  return [{ programId, period, supplyPoint, closeId: null, pinned: null, causes }];
}

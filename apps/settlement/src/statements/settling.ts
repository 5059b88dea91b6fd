import { Injectable } from '@nestjs/common';
import type { Amounts, MoneyNotice } from '#contracts';
import { insertRows, type Transaction } from '#database';
import { applyCutOff, type CorrectionCause, groupBy, type Occasion, type Period } from '#domain';
import { Outbox } from '#messaging';
import { Clock } from '#service-kit';
import { StatementPeriod } from '../closes/periods';
import type { Catalog } from '../copies/catalog';
import { Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { addAmounts, isMoney, NOTHING } from '../rewards/amounts';
import { lacksReadings } from '../rewards/measurements';
import { loadDifferences, type NewDifference, saveDifferences } from './differences';
import { tellMembers } from './notices';
import { RewardCase } from './reward-case';
import { loadStatementsFor, type StoredStatement } from './statements';

interface SettlingRequest {
  readonly programId: string;
  readonly period: Period;
  readonly supplyPoints: readonly string[];
  /** This one alone, of those at the sites. */
  readonly contractId: string | null;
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
  ) {}

  /** Resolves to what it has posted. */
  async settle(tx: Transaction, catalog: Catalog, request: SettlingRequest): Promise<Amounts> {
    const { programId, supplyPoints, occasion } = request;
    await tx.lock(LEDGER_LOCK);
    const now = await this.clock.now(tx);
    const period = await StatementPeriod.load(tx, catalog, programId, request.period);
    const { measurements, rewards } = await period.loadRewards(tx, supplyPoints);
    const rewardsOf = groupBy(rewards, ({ contractId }) => contractId);
    const waiting = new Set(measurements.filter(lacksReadings).map(({ contractId }) => contractId));
    const newest = await loadStatementsFor(tx, period, supplyPoints);
    const stated = newest.all.filter((statement) => statement.period === period.name);
    const contractIds = [...new Set([...rewardsOf.keys(), ...stated.map(({ contractId }) => contractId)])].filter(
      (id) => id === (request.contractId ?? id),
    );
    const noticed = await loadDifferences(tx, period, contractIds);
    const hasDeadlinePassed = await tx.exists(
      `SELECT FROM closes WHERE program_id = $1 AND periods = ARRAY[$2] AND kind = 'deadline' AND status IN ('posting', 'closed')`,
      period.key,
    );

    const posted: Amounts[] = [];
    const statements: StoredStatement[] = [];
    const notices: MoneyNotice[] = [];
    const tooLate = new Map<string, NewDifference | null>();

    await this.ledger.edit(tx, contractIds, (books) => {
      for (const id of contractIds) {
        const reward = new RewardCase(period, books.of(id), rewardsOf.get(id) ?? [], newest);
        const { key, bonuses } = reward;
        const differences: Amounts[] = reward.differences;
        if (bonuses.hasDifferences) differences.push({ ...NOTHING, amount: bonuses.unposted });
        const isSettled = reward.settled !== undefined;
        const verdict = applyCutOff(period.program, occasion, {
          isSettled,
          lacksReadings: waiting.has(id),
          hasDeadlinePassed,
        });
        const causes = [...new Set([...(noticed.get(id)?.causes ?? []), ...request.causesOf(key.supplyPoint)])];
        const issue = (statement: StoredStatement): void => {
          statements.push(statement);
          notices.push(...reward.noticesOf(statement));
        };

        if (verdict === 'state-preliminary') issue(reward.state('preliminary', [], now));
        if (verdict === 'too-late') {
          const total = addAmounts(differences);
          tooLate.set(id, isMoney(total) ? { ...key, ...total, causes, noticedAt: now } : null);
        }
        const hasNothingNew = occasion === 'correction' && isSettled && differences.length === 0;
        if (verdict === 'settle' && !hasNothingNew) {
          reward.postDifferences({ ...request, causes });
          issue(reward.state(isSettled ? 'restated' : 'final', causes, now));
          notices.push(...bonuses.postDifferences({ ...request, causes }));
          posted.push(...differences);
          tooLate.set(id, null);
        }
      }
    });

    await insertRows(tx, 'statements', statements);
    await saveDifferences(tx, period, tooLate);
    await this.outbox.add(tx, tellMembers(notices));
    return addAmounts(posted);
  }
}

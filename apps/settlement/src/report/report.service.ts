import { Injectable } from '@nestjs/common';
import { type getReport, type HeldReward, type InputOf, type MemberAccess, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { CAMPAIGN, formatDay, NOTHING, unposted } from '#domain';
import { isVisibleTo, ProgramCopies } from '#service-kit';
import type { Selection } from '../measurements/measurements';
import { MeasurementsStore } from '../measurements/measurements.store';
import type { KnownReward } from '../rewards/rewards';
import { RewardsService } from '../rewards/rewards.service';
import { StatementsStore } from '../statements/statements.store';
import { ReportStore } from './report.store';

interface Settlement {
  readonly isForfeited: boolean;
}

@Injectable()
export class ReportService {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly measurements: MeasurementsStore,
    private readonly rewards: RewardsService,
    private readonly statements: StatementsStore,
    private readonly store: ReportStore,
  ) {}

  /** With `own`, only what that member may see. */
  async compile(input: InputOf<typeof getReport>, own?: MemberAccess): Promise<ResponseOf<typeof getReport>> {
    const { database, programs } = this;
    const { programId, supplyPoint, after = '', limit, explain } = input;
    await programs.known(programId);
    const found =
      supplyPoint === undefined
        ? await this.measurements.listSites(database, programId, after, limit + 1)
        : [supplyPoint];
    const sites = toPage(found, limit, String);
    const selection = { programId, supplyPoints: sites.items, period: null };

    // Before the credits: a close that finishes meanwhile must not look closed and unpaid.
    const settlementOf = await this.loadSettlements(selection);
    const { measurements, rewards } = await this.rewards.load(database, programs, selection);

    return {
      program: programId,
      results: measurements
        .filter(({ contractId, event }) => isVisibleTo(own, contractId, event.date))
        .map(({ event, status, baselineDays, energy, revision, ...site }) => ({
          supplyPoint: site.supplyPoint,
          eventId: event.id,
          date: event.date,
          status,
          baselineDays: baselineDays.map(formatDay),
          kwh: energy.toKwh(),
          revision,
        })),
      rewards: rewards
        // A month counts from its end, so a successor sees the one in which they took over.
        .filter(({ contractId, period }) => isVisibleTo(own, contractId, `${period}-31`))
        .map((reward) => toHeldReward(reward, settlementOf(reward), explain))
        .filter(
          ({ kwh, amount, recomputed, isForfeited }) =>
            explain || kwh !== '0' || amount !== '0' || (recomputed ?? isForfeited),
        ),
      next: sites.next,
    };
  }

  private async loadSettlements(selection: Selection): Promise<(reward: KnownReward) => Settlement | undefined> {
    const { imported, cutOverOn } = await this.store.loadPast(this.database, selection.programId);
    const closedImports = new Set(imported);
    const statements = await this.statements.loadNewest(this.database, selection);

    return ({ isImported, period, contractId }) => {
      if (isImported) return closedImports.has(period) ? { isForfeited: false } : undefined;
      if (period < (cutOverOn ?? '').slice(0, period.length)) return undefined;
      const theirs = statements.get(contractId) ?? [];
      const statement =
        theirs.find((each) => each.period === period) ?? theirs.find((each) => each.period === CAMPAIGN);
      return statement?.kind === 'preliminary' ? undefined : statement;
    };
  }
}

/** Once settled, a reward is what was posted, whatever the readings say now. */
function toHeldReward(reward: KnownReward, settlement: Settlement | undefined, explain: boolean): HeldReward {
  const { supplyPoint, contractId, period, unit, earned, posted } = reward;
  const isSettled = settlement !== undefined || posted !== undefined;
  const isForfeited = settlement?.isForfeited === true;
  const { kwh, amount, tax } = isSettled ? (posted ?? NOTHING) : earned;
  const hasDrifted = isSettled && !isForfeited && unposted(earned, posted) !== undefined;
  const explanation = hasDrifted ? posted?.explanation : reward.explanation;
  return {
    supplyPoint,
    contractId,
    period,
    kwh,
    amount,
    tax,
    unit,
    isSettled,
    ...(isForfeited && { isForfeited }),
    ...(hasDrifted && { recomputed: earned }),
    ...(explain && { explanation }),
  };
}

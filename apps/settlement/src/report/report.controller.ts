import { Controller } from '@nestjs/common';
import {
  getOwnReport,
  getReport,
  type HeldReward,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database, type Sql } from '#database';
import { CAMPAIGN, formatDay } from '#domain';
import { CurrentMember, Input, isVisibleTo, ProgramCopies, Serves } from '#service-kit';
import { NOTHING, unposted } from '../rewards/amounts';
import { listSites, loadMeasurements, type Selection } from '../rewards/measurements';
import { type KnownReward, loadRewards } from '../rewards/rewards';
import { loadNewestStatements } from '../statements/statements';

interface Settlement {
  readonly isForfeited: boolean;
}

@Controller()
export class ReportController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(getReport)
  report(@Input() input: InputOf<typeof getReport>): Promise<ResponseOf<typeof getReport>> {
    return this.compile(input);
  }

  @Serves(getOwnReport)
  async reportOwn(
    @Input() { programId }: InputOf<typeof getOwnReport>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof getOwnReport>> {
    const input = { programId, supplyPoint: own.supplyPoint, limit: 1, explain: true };
    const { program, results, rewards } = await this.compile(input, own);
    return { program, results, rewards };
  }

  private async compile(input: InputOf<typeof getReport>, own?: MemberAccess): Promise<ResponseOf<typeof getReport>> {
    const { database, programs } = this;
    const { programId, supplyPoint, after = '', limit, explain } = input;
    await programs.known(programId);
    const found = supplyPoint === undefined ? await listSites(database, programId, after, limit + 1) : [supplyPoint];
    const sites = toPage(found, limit, String);
    const selection = { programId, supplyPoints: sites.items, period: null };

    // Before the credits: a close that finishes meanwhile must not look closed and unpaid.
    const settlementOf = await loadSettlements(database, selection);
    const measurements = await loadMeasurements(database, selection);
    const rewards = await loadRewards(database, programs, selection, measurements);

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
}

async function loadSettlements(
  sql: Sql,
  { programId, supplyPoints }: Selection,
): Promise<(reward: KnownReward) => Settlement | undefined> {
  const { imported, cutOverOn } = await sql.one<{ imported: string[]; cutOverOn: string | null }>(
    `SELECT ARRAY (SELECT unnest(periods) FROM closes WHERE program_id = $1 AND kind = 'imported' AND status = 'closed') AS imported,
       (SELECT date FROM cut_overs WHERE program_id = $1) AS cut_over_on`,
    [programId],
  );
  const closedImports = new Set(imported);
  const statements = await loadNewestStatements(sql, programId, supplyPoints, null);

  return ({ isImported, period, contractId }) => {
    if (isImported) return closedImports.has(period) ? { isForfeited: false } : undefined;
    if (period < (cutOverOn ?? '').slice(0, period.length)) return undefined;
    const statement = statements.get(period, contractId) ?? statements.get(CAMPAIGN, contractId);
    return statement?.kind === 'preliminary' ? undefined : statement;
  };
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

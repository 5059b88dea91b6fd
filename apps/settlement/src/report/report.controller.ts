import { Controller } from '@nestjs/common';
import { getReport, type HeldReward, type InputOf, type Page, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { Input, ProgramCopies, Serves } from '#service-kit';
import { closeEntity, type StoredClose } from '../closes/close.entity';
import { NOTHING, unposted } from '../credits/next-credit';
import { Rewards, type Standing } from '../rewards/rewards';

type ReportInput = InputOf<typeof getReport>;

@Controller()
export class ReportController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly rewards: Rewards,
  ) {}

  @Serves(getReport)
  async report(@Input() input: ReportInput): Promise<ResponseOf<typeof getReport>> {
    const { programId, explain } = input;
    await this.programs.known(programId);
    // Before the credits: a close that finishes meanwhile must not look closed and unpaid.
    const closes = await this.database.entities.findBy(closeEntity, { programId, status: 'closed' });

    const sites = await this.pageOfSites(input);
    const selection = sites.items.map(({ supplyPoint }) => ({ supplyPoint, period: null }));
    const measurements = await this.rewards.loadMeasurements(this.database, programId, selection);
    const standings = await this.rewards.standings(this.database, programId, selection, measurements);
    const isClosed = closedAmong(closes);

    return {
      program: programId,
      results: measurements.map(({ supplyPoint, event, status, baselineDays, energy, revision }) => ({
        supplyPoint,
        eventId: event.id,
        status,
        baselineDays,
        kwh: energy.toKwh(),
        revision,
      })),
      rewards: standings
        .map((standing) => toHeldReward(standing, isClosed(standing), explain))
        .filter(({ kwh, amount, recomputed }) => explain || kwh !== '0' || amount !== '0' || recomputed !== undefined),
      next: sites.next,
    };
  }

  private async pageOfSites({
    programId,
    supplyPoint,
    after = '',
    limit,
  }: ReportInput): Promise<Page<{ supplyPoint: string }>> {
    const sites = await this.database.rows<{ supplyPoint: string }>(
      `SELECT DISTINCT supply_point FROM measurements
       WHERE program_id = $1 AND supply_point > $2 AND ($3::text IS NULL OR supply_point = $3) ORDER BY supply_point LIMIT $4`,
      [programId, after, supplyPoint, limit + 1],
    );
    return toPage(sites, limit, (site) => site.supplyPoint);
  }
}

function closedAmong(closes: readonly StoredClose[]): (standing: Standing) => boolean {
  const periodsOf = (kind: boolean): Set<string> =>
    new Set(closes.filter(({ isImported }) => isImported === kind).flatMap(({ periods }) => periods));
  const [imported, live] = [periodsOf(true), periodsOf(false)];
  return ({ isImported, period }) => (isImported ? imported : live).has(period);
}

/** Once settled, a reward is what was posted, whatever the readings say now. */
function toHeldReward(standing: Standing, isClosed: boolean, explain: boolean): HeldReward {
  const { supplyPoint, contractId, period, unit, earned, posted } = standing;
  const isSettled = isClosed || posted !== undefined;
  const { kwh, amount, tax } = isSettled ? (posted ?? NOTHING) : earned;
  const hasDrifted = isSettled && unposted(standing) !== undefined;
  const explanation = hasDrifted ? posted?.explanation : standing.explanation;
  return {
    supplyPoint,
    contractId,
    period,
    kwh,
    amount,
    tax,
    unit,
    isSettled,
    ...(hasDrifted && { recomputed: earned }),
    ...(explain && { explanation }),
  };
}

import { Injectable } from '@nestjs/common';
import {
  type getOwnReport,
  type getReport,
  type HeldReward,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database, type Sql } from '#database';
import { CAMPAIGN, daysOfPeriod, formatDay, statementPeriodOf, wouldLapse } from '#domain';
import { Clock, isVisibleTo, ProgramCopies } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { EventsStore } from '../copies/events.store';
import { Ledger } from '../ledger/ledger';
import type { MeasuredEvent, Selection } from '../measurements/measurements';
import { MeasurementsStore } from '../measurements/measurements.store';
import type { KnownReward } from '../rewards/rewards';
import { RewardsService } from '../rewards/rewards.service';
import { StatementsStore } from '../statements/statements.store';
import { type Background, type Settlement, toHeldReward } from './held-reward';
import { ownPartOf } from './own-part';
import { ReportStore } from './report.store';
import { linesOf } from './result-lines';

type Report = ResponseOf<typeof getReport>;

@Injectable()
export class ReportService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly catalogs: CatalogStore,
    private readonly events: EventsStore,
    private readonly ledger: Ledger,
    private readonly measurements: MeasurementsStore,
    private readonly rewards: RewardsService,
    private readonly statements: StatementsStore,
    private readonly store: ReportStore,
  ) {}

  async compile(input: InputOf<typeof getReport>): Promise<Report> {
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
    const settlementOf = await this.loadSettlements(database, selection);
    const { measurements, rewards } = await this.rewards.load(database, programs, selection);
    const background = explain ? await this.loadBackground(database, programId, rewards) : undefined;

    return {
      program: programId,
      results: measurements.map(toResult),
      rewards: rewards
        .map((reward) => toHeldReward(reward, settlementOf(reward), background))
        .filter(
          ({ kwh, amount, recomputed, isForfeited }) =>
            explain || kwh !== '0' || amount !== '0' || (recomputed ?? isForfeited),
        ),
      next: sites.next,
    };
  }

  /** Only what covers the member's own days. `sql` must be a snapshot. */
  async compileOwn(sql: Sql, programId: string, own: MemberAccess): Promise<ResponseOf<typeof getOwnReport>> {
    const selection = { programId, supplyPoints: [own.supplyPoint], period: null };
    const settlementOf = await this.loadSettlements(sql, selection);
    const catalog = await this.catalogs.load(sql);
    const { measurements, rewards } = await this.rewards.load(sql, catalog, selection);
    const ofContract = rewards.filter(
      ({ contractId, period }) => contractId === own.contractId && daysOfPeriod(period).endsOn > own.startsOn,
    );
    const background = await this.loadBackground(sql, programId, ofContract);

    return {
      program: programId,
      results: measurements
        .filter(({ contractId, event }) => isVisibleTo(own, contractId, event.date))
        .map(toResult)
        .map((result) => ({ ...result, baselineDays: result.baselineDays.filter((date) => date >= own.startsOn) })),
      rewards: ofContract.flatMap((whole): HeldReward[] => {
        const part = ownPartOf(whole, own.takenOverOn, catalog, background.eventOf);
        if (part === undefined) return [];
        const { reward, isShared, takenOver } = part;
        const held = toHeldReward(reward, settlementOf(reward), background);
        return [{ ...held, ...(isShared && { isShared }), ...(takenOver !== '0' && { takenOver }) }];
      }),
    };
  }

  private async loadSettlements(
    sql: Sql,
    selection: Selection,
  ): Promise<(reward: KnownReward) => Settlement | undefined> {
    const { imported, closed, cutOverOn } = await this.store.loadPast(sql, selection.programId);
    const [closedImports, closedHere] = [new Set(imported), new Set(closed)];
    const statements = await this.statements.loadNewest(sql, selection);

    return ({ isImported, period, contractId, program }) => {
      if (isImported) return closedImports.has(period) ? { isForfeited: false } : undefined;
      if (daysOfPeriod(period).endsOn <= (cutOverOn ?? '')) return undefined;
      const theirs = statements.get(contractId) ?? [];
      const statement =
        theirs.find((each) => each.period === period) ?? theirs.find((each) => each.period === CAMPAIGN);
      if (statement !== undefined && statement.kind !== 'preliminary') return statement;
      // A site that is first measured after the close gets no statement, and its reward is past the cut-off all the same.
      return closedHere.has(statementPeriodOf(program, period)) ? { isForfeited: false } : undefined;
    };
  }

  private async loadBackground(sql: Sql, programId: string, rewards: readonly KnownReward[]): Promise<Background> {
    const lines = rewards.flatMap(({ explain, posted }) => [...linesOf(explain()), ...linesOf(posted?.explanation)]);
    const eventOf = await this.events.load(
      sql,
      programId,
      lines.map(({ eventId }) => eventId),
    );
    const books = await this.ledger.read(
      sql,
      await this.catalogs.load(sql),
      rewards.map(({ contractId }) => contractId),
    );
    const byContract = new Map(books.all.map((book) => [book.contract.id, book]));
    return {
      today: await this.clock.today(sql),
      eventOf,
      wouldLapse: ({ contractId, program, period, isImported }) => {
        const book = byContract.get(contractId);
        return book !== undefined && !isImported && wouldLapse(book, program, period);
      },
    };
  }
}

function toResult(measurement: MeasuredEvent): Report['results'][number] {
  const { supplyPoint, event, status, baselineDays, energy, revision } = measurement;
  const { id: eventId, date, start, end } = event;
  const kwh = energy.toKwh();
  return { supplyPoint, eventId, date, start, end, status, baselineDays: baselineDays.map(formatDay), kwh, revision };
}

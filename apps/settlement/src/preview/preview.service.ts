import { Injectable } from '@nestjs/common';
import type { InputOf, previewClose, ResponseOf } from '#contracts';
import type { Sql } from '#database';
import { addAmounts, Decimal, entitlementOf, isMoney, NOTHING, totalOwed } from '#domain';
import { isAccepted } from '../closes/hold.entity';
import { HoldsStore } from '../closes/holds.store';
import { PeriodStatesService } from '../closes/period-states.service';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { Ledger } from '../ledger/ledger';
import type { MeasuredEvent } from '../measurements/measurements';
import { MeasurementsStore } from '../measurements/measurements.store';
import { PeriodsStore } from '../periods/periods.store';
import type { StatementPeriod } from '../periods/statement-period';
import { RewardsService } from '../rewards/rewards.service';
import { RewardCases } from '../statements/reward-cases';
import { StatementsStore } from '../statements/statements.store';

type Preview = ResponseOf<typeof previewClose>;
type Findings = Pick<Preview, 'results' | 'lacking' | 'outliers'>;

const LARGEST = 10;

/** What a period comes to by the newest measurements, and what deserves a look before it is closed. */
@Injectable()
export class PreviewService {
  constructor(
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly ledger: Ledger,
    private readonly measurements: MeasurementsStore,
    private readonly periods: PeriodsStore,
    private readonly rewards: RewardsService,
    private readonly holds: HoldsStore,
    private readonly states: PeriodStatesService,
    private readonly statements: StatementsStore,
  ) {}

  preview({ programId, period: name, limit }: InputOf<typeof previewClose>): Promise<Preview> {
    return this.copies.whenFresh(async (tx) => {
      const period = await this.periods.load(tx, await this.catalogs.load(tx), programId, name);
      const findings: Findings = {
        results: { measured: 0, 'missing-data': 0, 'no-baseline': 0, 'not-accepted': 0 },
        lacking: { count: 0, items: [] },
        outliers: { count: 0, items: [] },
      };
      let [contracts, totals, largest] = [0, NOTHING, [] as Preview['largest']];

      for await (const sites of this.measurements.pagesOfSites(tx, programId)) {
        const { measurements, owed } = await this.foresee(tx, period, sites);
        for (const measurement of measurements) note(findings, measurement, limit);
        contracts += owed.filter(isMoney).length;
        totals = addAmounts([totals, ...owed]);
        largest = [...largest, ...owed.filter(isMoney)]
          .sort((a, b) => new Decimal(b.amount).comparedTo(a.amount))
          .slice(0, LARGEST);
      }

      const hold = await this.holds.load(tx, period);
      return {
        ...(await this.states.stateOf(tx, period)),
        totals: { contracts, ...totals, unit: period.program.reward.unit },
        gaps: (await this.periods.findGaps(tx, period)).map((gap) => ({ ...gap, isAccepted: isAccepted(hold, gap) })),
        ...findings,
        largest,
      };
    });
  }

  /** By the rules that a close applies, so that the two cannot differ. */
  private async foresee(
    sql: Sql,
    period: StatementPeriod,
    sites: readonly string[],
  ): Promise<{ measurements: MeasuredEvent[]; owed: Preview['largest'] }> {
    const { measurements, rewards } = await this.rewards.loadForPeriod(sql, period, sites);
    const cases = new RewardCases(period, rewards, await this.statements.loadNewestFor(sql, period, sites));
    const books = await this.ledger.read(sql, period.catalog, cases.rewardedContractIds);

    const owed = books.all.map((book) => {
      const { id: contractId, supplyPoint } = book.contract;
      return { supplyPoint, contractId, ...totalOwed(entitlementOf(cases.of(book))) };
    });
    return { measurements, owed };
  }
}

function note({ results, lacking, outliers }: Findings, measurement: MeasuredEvent, limit: number): void {
  const { supplyPoint, contractId, event, status, lackingDays: days, energy, oddity } = measurement;
  const result = { supplyPoint, contractId, eventId: event.id };
  function add<Item>(list: { count: number; items: Item[] }, item: Item): void {
    list.count += 1;
    if (list.items.length < limit) list.items.push(item);
  }

  results[status] += 1;
  if (days.length > 0) add(lacking, { ...result, status, days });
  if (oddity !== null) add(outliers, { ...result, kwh: energy.toKwh(), oddity });
}

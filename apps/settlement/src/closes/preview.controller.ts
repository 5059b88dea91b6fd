import { Controller } from '@nestjs/common';
import { type InputOf, previewClose, type ResponseOf } from '#contracts';
import type { Sql } from '#database';
import { Decimal, groupBy } from '#domain';
import { Clock, Input, Serves } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { loadBooks } from '../ledger/load-books';
import { addAmounts, isMoney, NOTHING } from '../rewards/amounts';
import { type MeasuredEvent, pagesOfSites } from '../rewards/measurements';
import { RewardCase } from '../statements/reward-case';
import { loadStatementsFor } from '../statements/statements';
import { findGaps, isAccepted, loadHold } from './holds';
import { stateOf } from './period-state';
import { StatementPeriod } from './periods';

type Preview = ResponseOf<typeof previewClose>;
type Findings = Pick<Preview, 'results' | 'lacking' | 'outliers'>;

const LARGEST = 10;

@Controller()
export class PreviewController {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
  ) {}

  @Serves(previewClose)
  preview(@Input() { programId, period: name, limit }: InputOf<typeof previewClose>): Promise<Preview> {
    return this.copies.whenFresh(async (tx) => {
      const catalog = await Catalog.load(tx);
      const period = await StatementPeriod.load(tx, catalog, programId, name);
      const findings: Findings = {
        results: { measured: 0, 'missing-data': 0, 'no-baseline': 0, 'not-accepted': 0 },
        lacking: { count: 0, items: [] },
        outliers: { count: 0, items: [] },
      };
      let [contracts, totals, largest] = [0, NOTHING, [] as Preview['largest']];

      for await (const sites of pagesOfSites(tx, programId)) {
        const { measurements, owed } = await this.foresee(tx, catalog, period, sites);
        for (const measurement of measurements) note(findings, measurement, limit);
        contracts += owed.filter(isMoney).length;
        totals = addAmounts([totals, ...owed]);
        largest = [...largest, ...owed.filter(isMoney)]
          .sort((a, b) => new Decimal(b.amount).comparedTo(a.amount))
          .slice(0, LARGEST);
      }

      const hold = await loadHold(tx, period);
      return {
        ...(await stateOf(tx, period)),
        totals: { contracts, ...totals, unit: period.program.reward.unit },
        gaps: (await findGaps(tx, period)).map((gap) => ({ ...gap, isAccepted: isAccepted(hold, gap) })),
        ...findings,
        largest,
      };
    });
  }

  /** By the code that a close runs, so that the two cannot differ. */
  private async foresee(
    sql: Sql,
    catalog: Catalog,
    period: StatementPeriod,
    sites: readonly string[],
  ): Promise<{ measurements: MeasuredEvent[]; owed: Preview['largest'] }> {
    const { measurements, rewards } = await period.loadRewards(sql, sites);
    const byContract = groupBy(rewards, ({ contractId }) => contractId);
    const books = await loadBooks(sql, catalog, byContract.keys(), await this.clock.today(sql));
    const statements = await loadStatementsFor(sql, period, sites);

    const owed = books.all.map((book) => {
      const { id: contractId, supplyPoint } = book.contract;
      const reward = new RewardCase(period, book, byContract.get(contractId) ?? [], statements);
      return { supplyPoint, contractId, ...addAmounts([reward.owed, { ...NOTHING, amount: reward.bonuses.owed }]) };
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

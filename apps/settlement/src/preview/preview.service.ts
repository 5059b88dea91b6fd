import { Injectable } from '@nestjs/common';
import type { InputOf, previewClose, ResponseOf } from '#contracts';
import { addAmounts, Decimal, isMoney, NOTHING } from '#domain';
import { CloseObstacles } from '../closes/close-obstacles';
import { isAccepted } from '../closes/hold.entity';
import { HoldsStore } from '../closes/holds.store';
import { PeriodStatesService } from '../closes/period-states.service';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { DoubtsService } from '../doubts/doubts.service';
import type { MeasuredEvent } from '../measurements/measurements';
import { PeriodsStore } from '../periods/periods.store';
import { type ContractProspect, Forecast, NO_TOTAL } from '../statements/forecast';
import { PostedStore } from './posted.store';

type Preview = ResponseOf<typeof previewClose>;
type Findings = Pick<Preview, 'results' | 'lacking' | 'outliers'>;
type Sums = Pick<Preview, 'totals' | 'closing' | 'unposted' | 'largest'>;

const LARGEST = 10;

/** What a period comes to by the newest measurements, what is posted, and what deserves a look before it is closed. */
@Injectable()
export class PreviewService {
  constructor(
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly periods: PeriodsStore,
    private readonly holds: HoldsStore,
    private readonly states: PeriodStatesService,
    private readonly obstacles: CloseObstacles,
    private readonly forecast: Forecast,
    private readonly posted: PostedStore,
    private readonly doubts: DoubtsService,
  ) {}

  preview({ programId, period: name, limit }: InputOf<typeof previewClose>): Promise<Preview> {
    return this.copies.whenFresh(async (tx) => {
      const period = await this.periods.load(tx, await this.catalogs.load(tx), programId, name);
      const state = await this.states.stateOf(tx, period);
      const findings: Findings = {
        results: { measured: 0, 'missing-data': 0, 'no-baseline': 0, 'not-accepted': 0 },
        lacking: { count: 0, items: [] },
        outliers: { count: 0, items: [] },
      };
      const waitsFor = await this.obstacles.foresee(tx, 'final', period);
      let sums: Sums = {
        totals: { contracts: 0, ...NOTHING, unit: period.program.reward.unit },
        closing: { ...NO_TOTAL, bonuses: '0', forfeited: 0, deferred: 0, withoutContract: 0, waitsFor },
        unposted: { amount: '0', tax: '0' },
        largest: [],
      };

      for await (const { measurements, prospects, sitesWithoutContract, total } of this.forecast.inPages(
        tx,
        period,
        null,
      )) {
        for (const measurement of measurements) note(findings, measurement, limit);
        const withoutContract = sums.closing.withoutContract + sitesWithoutContract.length;
        sums = addPage({ ...sums, closing: { ...sums.closing, ...total, withoutContract } }, prospects);
      }

      const hold = await this.holds.load(tx, period);
      return {
        ...state,
        ...sums,
        posted: await this.posted.totals(tx, period),
        gaps: (await this.periods.findGaps(tx, period)).map((gap) => ({ ...gap, isAccepted: isAccepted(hold, gap) })),
        ...findings,
        doubts: await this.doubts.of(tx, period, limit),
      };
    });
  }
}

function addPage({ totals, closing, unposted, largest }: Sums, prospects: readonly ContractProspect[]): Sums {
  const owed = prospects.map(({ supplyPoint, contractId, owed }) => ({ supplyPoint, contractId, ...owed }));
  const due = prospects.filter(({ isDue }) => isDue).map(({ entitlement }) => entitlement);
  const { amount, tax } = addAmounts([{ ...NOTHING, ...unposted }, ...prospects.map((each) => each.unposted)]);
  return {
    totals: { ...totals, ...addAmounts([totals, ...owed]), contracts: totals.contracts + owed.filter(isMoney).length },
    closing: {
      ...closing,
      bonuses: Decimal.sum(
        closing.bonuses,
        ...due.flatMap(({ bonuses }) => bonuses.map((line) => line.amount)),
      ).toFixed(),
      forfeited: closing.forfeited + due.filter(({ isForfeited }) => isForfeited).length,
      deferred: closing.deferred + prospects.filter(({ isDeferred }) => isDeferred).length,
    },
    unposted: { amount, tax },
    largest: largestOf(largest, owed.filter(isMoney)),
  };
}

/** Of equal ones, the earlier. */
function largestOf(before: Sums['largest'], more: Sums['largest']): Sums['largest'] {
  const least = new Decimal(before[LARGEST - 1]?.amount ?? -Infinity);
  return [...before, ...more.filter(({ amount }) => least.lessThan(amount))]
    .sort((a, b) => new Decimal(b.amount).comparedTo(a.amount))
    .slice(0, LARGEST);
}

function note({ results, lacking, outliers }: Findings, measurement: MeasuredEvent, limit: number): void {
  const { supplyPoint, contractId, event, status, lackingDays: days, energy, oddity } = measurement;
  function add<Item>(list: { count: number; items: Item[] }, item: () => Item): void {
    list.count += 1;
    if (list.items.length < limit) list.items.push(item());
  }

  results[status] += 1;
  if (days.length > 0) add(lacking, () => ({ supplyPoint, contractId, eventId: event.id, status, days }));
  if (oddity !== null) {
    add(outliers, () => ({ supplyPoint, contractId, eventId: event.id, kwh: energy.toKwh(), oddity }));
  }
}

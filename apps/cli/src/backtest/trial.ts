import {
  BaselineErrors,
  comparisonOf,
  computeReward,
  type Day,
  Decimal,
  type DemandEvent,
  type Energy,
  formatDay,
  measure,
  outcomeOf,
  percentOf,
  type Program,
  type Site,
} from '#domain';

type Percent = string | null;

interface Figures {
  readonly siteEvents: number;
  readonly actualKwh: string;
  readonly baselineKwh: string;
  readonly biasPercent: Percent;
  /** The events' kWh, each as `settle` prints it. Nobody answered, so none of it was saved. */
  readonly phantomKwh: string;
  readonly phantomPercent: Percent;
  /** Each event paid on its own. Null without a price. */
  readonly phantomAmount: string | null;
  readonly phantomTax: string | null;
  /** Those kWh at the price, which many events in one period would come close to. */
  readonly unroundedPhantomAmount: string | null;
}

export interface SiteFindings extends Figures {
  readonly supplyPoint: string;
  readonly rrmsePercent: Percent;
}

export interface Findings extends Figures {
  readonly program: string;
  readonly unit: Program['reward']['unit'];
  readonly unitPrice: string | null;
  /** Of the sum of all sites, day by day. */
  readonly portfolioRrmsePercent: Percent;
  readonly medianSiteRrmsePercent: Percent;
  readonly missingDataSiteEvents: number;
  readonly noBaselineSiteEvents: number;
  readonly days: readonly ({ readonly date: string } & Pick<
    Figures,
    'siteEvents' | 'actualKwh' | 'baselineKwh' | 'biasPercent'
  >)[];
  readonly sites: readonly SiteFindings[];
}

type Phantom = Record<'kwh' | 'amount' | 'tax', Decimal>;

const NOTHING: Phantom = { kwh: new Decimal(0), amount: new Decimal(0), tax: new Decimal(0) };

/** One program, tried on events that never were. Each stands alone: none is a past event day to another. */
export class Trial {
  private readonly sites: SiteFindings[] = [];
  private readonly byDay = new Map<Day, BaselineErrors>();
  private readonly unmeasured = { 'missing-data': 0, 'no-baseline': 0, 'not-accepted': 0 };
  private phantom = NOTHING;

  constructor(
    private readonly program: Program,
    private readonly events: readonly DemandEvent[],
    private readonly unitPrice: string | null,
  ) {}

  addSite(supplyPoint: string, site: Site): void {
    const errors = new BaselineErrors();
    let phantom = NOTHING;
    for (const event of this.events) {
      const measurement = measure(this.program, event, site, true);
      if (measurement.status !== 'measured') {
        this.unmeasured[measurement.status] += 1;
        continue;
      }
      const [comparison, ofDay] = [comparisonOf(measurement), this.byDay.get(event.day) ?? new BaselineErrors()];
      errors.add(comparison);
      ofDay.add(comparison);
      this.byDay.set(event.day, ofDay);
      if (measurement.quantity.eventParts > 0) phantom = add(phantom, this.paidFor(outcomeOf(measurement).energy));
    }
    this.phantom = add(this.phantom, phantom);
    this.sites.push({
      supplyPoint,
      ...this.figuresOf(errors.count, errors, phantom),
      rrmsePercent: errors.rrmsePercent,
    });
  }

  get findings(): Findings {
    const { program, sites, unmeasured } = this;
    const days = [...this.byDay].sort(([a], [b]) => a - b);
    const portfolio = new BaselineErrors();
    for (const [, ofDay] of days) portfolio.add(ofDay);

    return {
      program: program.id,
      ...this.figuresOf(
        days.reduce((all, [, { count }]) => all + count, 0),
        portfolio,
        this.phantom,
      ),
      unit: program.reward.unit,
      unitPrice: this.unitPrice,
      portfolioRrmsePercent: portfolio.rrmsePercent,
      medianSiteRrmsePercent: medianOf(sites.flatMap(({ rrmsePercent }) => rrmsePercent ?? [])),
      missingDataSiteEvents: unmeasured['missing-data'],
      noBaselineSiteEvents: unmeasured['no-baseline'],
      days: days.map(([day, { count, actualKwh, baselineKwh, biasPercent }]) => ({
        date: formatDay(day),
        siteEvents: count,
        actualKwh,
        baselineKwh,
        biasPercent,
      })),
      sites,
    };
  }

  private paidFor(energy: Energy): Phantom {
    const { amount, tax } = computeReward(this.program.reward, [{ energy, unitPrice: this.unitPrice ?? '0' }]);
    return { kwh: new Decimal(energy.toKwh()), amount, tax };
  }

  private figuresOf(
    siteEvents: number,
    { actualKwh, baselineKwh, biasPercent }: BaselineErrors,
    { kwh, amount, tax }: Phantom,
  ): Figures {
    const isPriced = this.unitPrice !== null;
    return {
      siteEvents,
      actualKwh,
      baselineKwh,
      biasPercent,
      phantomKwh: kwh.toFixed(),
      phantomPercent: percentOf(kwh, new Decimal(actualKwh)),
      phantomAmount: isPriced ? amount.toFixed() : null,
      phantomTax: isPriced ? tax.toFixed() : null,
      unroundedPhantomAmount: this.unitPrice && kwh.times(this.unitPrice).toFixed(),
    };
  }
}

function add(a: Phantom, b: Phantom): Phantom {
  return { kwh: a.kwh.plus(b.kwh), amount: a.amount.plus(b.amount), tax: a.tax.plus(b.tax) };
}

function medianOf(percents: readonly string[]): Percent {
  const sorted = percents.toSorted((a, b) => Number(a) - Number(b));
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  return middle.length === 0
    ? null
    : Decimal.sum(...middle)
        .dividedBy(middle.length)
        .toFixed();
}

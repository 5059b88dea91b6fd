import {
  BaselineErrors,
  comparisonOf,
  type Day,
  type DayType,
  Decimal,
  type DemandEvent,
  formatDay,
  type IsoDate,
  looksAtOtherPeriods,
  type Measurement,
  percentOf,
  type Program,
  type Site,
} from '#domain';
import {
  type ComparedMonth,
  type PricedEvent,
  resultOfEvent,
  settleResults,
  type SiteResult,
  respond,
} from '#reporting';
import { type MonthlyFindings, MonthlyTrial } from './monthly-trial';
import { addPay, NO_PAY, type Pay, payOf, type ResponseFindings, responseFindingsOf } from './pay';

type Percent = string | null;

interface Figures {
  readonly siteEvents: number;
  readonly actualKwh: string;
  readonly baselineKwh: string;
  readonly biasPercent: Percent;
  /** The lone events' kWh, or a season's rewards', as `settle` prints them. Nobody answered, so none of it was saved. */
  readonly phantomKwh: string;
  readonly phantomPercent: Percent;
  /** Null without a price. */
  readonly phantomAmount: string | null;
  readonly phantomTax: string | null;
  readonly phantomBonuses: string;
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
  readonly response: ResponseFindings | null;
  /** Null where the program has no monthly reward. */
  readonly monthly: MonthlyFindings | null;
  readonly days: readonly ({ readonly date: string } & Pick<
    Figures,
    'siteEvents' | 'actualKwh' | 'baselineKwh' | 'biasPercent'
  >)[];
  readonly sites: readonly SiteFindings[];
}

/** What `--json` prints. */
export interface Backtest {
  readonly window: string | null;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly dayType: DayType | null;
  readonly eventsPerMonth: number | null;
  readonly responsePercent: number | null;
  readonly leftOutEventDays: number;
  readonly programs: readonly Findings[];
}

export interface TrialPlan {
  readonly events: readonly DemandEvent[];
  /** The events are settled together, and each is a past event day to the later ones. If not, each stands alone. */
  readonly isSeason: boolean;
  readonly months: readonly ComparedMonth[];
  readonly unitPrice: string | null;
  readonly responsePercent: number | null;
}

/** One program, tried on events that never were. */
export class Trial {
  private readonly sites: SiteFindings[] = [];
  private readonly byDay = new Map<Day, BaselineErrors>();
  private readonly unmeasured = { 'missing-data': 0, 'no-baseline': 0, 'not-accepted': 0 };
  private readonly events: readonly PricedEvent[];
  private readonly monthly: MonthlyTrial | null;
  /** A lone event has no others to earn a bonus with. */
  private readonly terms: Program;
  private phantom = NO_PAY;
  private responded = NO_PAY;
  private realWh = 0;

  constructor(
    private readonly program: Program,
    private readonly plan: TrialPlan,
  ) {
    const { events, isSeason, months, unitPrice, responsePercent } = plan;
    this.events = events.map((event) => ({ ...event, id: formatDay(event.day), unitPrice: unitPrice ?? '0' }));
    this.monthly = program.monthlyRewards?.length ? new MonthlyTrial(program, months, responsePercent) : null;
    this.terms = isSeason
      ? program
      : { ...program, bonuses: program.bonuses.filter((bonus) => !looksAtOtherPeriods(bonus)) };
  }

  addSite(supplyPoint: string, real: Site): void {
    const errors = new BaselineErrors();
    let phantom = NO_PAY;
    for (const events of this.plan.isSeason ? [this.events] : this.events.map((event) => [event])) {
      const eventDays = this.plan.isSeason
        ? new Set([...real.eventDays, ...events.map(({ day }) => day)])
        : real.eventDays;
      const site = { readings: real.readings, eventDays };
      const results = this.measure(events, site);
      for (const result of results) this.note(result, errors);
      phantom = addPay(phantom, this.paidFor(results));
      this.tryResponse(events, site);
    }
    this.monthly?.addSite(real);
    this.phantom = addPay(this.phantom, phantom);
    this.sites.push({
      supplyPoint,
      ...this.figuresOf(errors.count, errors, phantom),
      rrmsePercent: errors.rrmsePercent,
    });
  }

  get findings(): Findings {
    const { program, sites, unmeasured } = this;
    const { unitPrice, responsePercent } = this.plan;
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
      unitPrice,
      portfolioRrmsePercent: portfolio.rrmsePercent,
      medianSiteRrmsePercent: medianOf(sites.flatMap(({ rrmsePercent }) => rrmsePercent ?? [])),
      missingDataSiteEvents: unmeasured['missing-data'],
      noBaselineSiteEvents: unmeasured['no-baseline'],
      response:
        responsePercent === null
          ? null
          : responseFindingsOf(this.realWh, this.responded, this.phantom, unitPrice !== null),
      monthly: this.monthly?.findings ?? null,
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

  private measure(events: readonly PricedEvent[], site: Site): SiteResult<Measurement>[] {
    return events.map((event) => resultOfEvent(this.terms, event, site, true));
  }

  private note({ day, workings }: SiteResult<Measurement>, errors: BaselineErrors): void {
    if (workings.status !== 'measured') {
      this.unmeasured[workings.status] += 1;
      return;
    }
    const [comparison, ofDay] = [comparisonOf(workings), this.byDay.get(day) ?? new BaselineErrors()];
    errors.add(comparison);
    ofDay.add(comparison);
    this.byDay.set(day, ofDay);
  }

  private tryResponse(events: readonly PricedEvent[], site: Site): void {
    const percent = this.plan.responsePercent;
    if (percent === null) return;
    const cuts = events.map(({ day, startSlot, endSlot }) => ({ day, firstSlot: startSlot, endSlot, percent }));
    const response = respond(site.readings, cuts);
    const results = this.measure(events, { ...site, readings: response.readings });
    for (const { day, workings } of results) if (workings.status === 'measured') this.realWh += response.savedWhOn(day);
    this.responded = addPay(this.responded, this.paidFor(results));
  }

  private paidFor(results: readonly SiteResult[]): Pay {
    const pay = payOf(settleResults(this.terms, results));
    if (this.plan.isSeason) return pay;
    return { ...pay, kwh: Decimal.sum(...results.map(({ quantity }) => quantity.energy.toKwh())) };
  }

  private figuresOf(
    siteEvents: number,
    { actualKwh, baselineKwh, biasPercent }: BaselineErrors,
    { kwh, amount, tax, bonuses }: Pay,
  ): Figures {
    const { unitPrice } = this.plan;
    const isPriced = unitPrice !== null;
    return {
      siteEvents,
      actualKwh,
      baselineKwh,
      biasPercent,
      phantomKwh: kwh.toFixed(),
      phantomPercent: percentOf(kwh, new Decimal(actualKwh)),
      phantomAmount: isPriced ? amount.toFixed() : null,
      phantomTax: isPriced ? tax.toFixed() : null,
      phantomBonuses: bonuses.toFixed(),
      unroundedPhantomAmount: unitPrice && kwh.times(unitPrice).toFixed(),
    };
  }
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

import { daysOfMonth, groupBy, type Program, type Site, sum, WHOLE_DAY } from '#domain';
import { type ComparedMonth, resultOfMonth, settleResults, respond } from '#reporting';
import { addPay, NO_PAY, payOf, type ResponseFindings, responseFindingsOf } from './pay';

export interface MonthlyFindings {
  /** Those that could be compared, once for each monthly reward. */
  readonly siteMonths: number;
  readonly uncomparedSiteMonths: number;
  /** Nobody tried to, so all of them met it by chance. */
  readonly metSiteMonths: number;
  readonly phantomKwh: string;
  readonly phantomAmount: string;
  readonly phantomTax: string;
  readonly phantomBonuses: string;
  readonly response: ResponseFindings | null;
}

/** A program's monthly rewards, tried apart from its events. A response there is a cut in every half hour of the month. */
export class MonthlyTrial {
  private readonly counts = { siteMonths: 0, uncomparedSiteMonths: 0, metSiteMonths: 0 };
  private phantom = NO_PAY;
  private responded = NO_PAY;
  private realWh = 0;

  constructor(
    private readonly program: Program,
    private readonly months: readonly ComparedMonth[],
    private readonly responsePercent: number | null,
  ) {}

  addSite(site: Site): void {
    const { program, months, counts, responsePercent } = this;
    const results = months.map((month) => resultOfMonth(program, month, site));
    const compared = months.filter((_, index) => results[index]?.workings.status === 'measured');
    counts.siteMonths += compared.length;
    counts.uncomparedSiteMonths += months.length - compared.length;
    counts.metSiteMonths += results.filter(({ workings }) => workings.parts > 0).length;
    this.phantom = addPay(this.phantom, payOf(settleResults(program, results)));
    if (responsePercent === null) return;

    // Each month is cut alone, so that a later one is still compared with what was really used.
    const responded = [...groupBy(compared, ({ month }) => month).values()].flatMap((ofMonth) =>
      ofMonth.map((month, index) => {
        const { firstDay, endDay } = daysOfMonth(month.rule, month.month, month.meteringDay);
        const days = Array.from({ length: endDay - firstDay }, (_, later) => firstDay + later);
        const response = respond(
          site.readings,
          days.map((day) => ({ day, percent: responsePercent, ...WHOLE_DAY })),
        );
        if (index === 0) this.realWh += sum(days.map((day) => response.savedWhOn(day)));
        return resultOfMonth(program, month, { ...site, readings: response.readings });
      }),
    );
    this.responded = addPay(this.responded, payOf(settleResults(program, responded)));
  }

  get findings(): MonthlyFindings {
    const { phantom } = this;
    return {
      ...this.counts,
      phantomKwh: phantom.kwh.toFixed(),
      phantomAmount: phantom.amount.toFixed(),
      phantomTax: phantom.tax.toFixed(),
      phantomBonuses: phantom.bonuses.toFixed(),
      response: this.responsePercent === null ? null : responseFindingsOf(this.realWh, this.responded, phantom, true),
    };
  }
}

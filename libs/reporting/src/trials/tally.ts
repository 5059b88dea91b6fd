import {
  Decimal,
  type EventFacts,
  type EventSum,
  itemAt,
  lastMonthOf,
  type Measurement,
  pastEventDaysOf,
  periodOf,
  type Program,
  type ProgramCosts,
  type Site,
  SumChanges,
  takesAcceptances,
} from '#domain';
import { toEventInput } from '../events';
import { type PricedEvent, resultOfEvent, settleResults, type SiteResult } from '../site-results';

/** A tally as plain data, to be stored and gone on with. */
export interface TallyData {
  readonly events: readonly { readonly called: number; readonly accepted: number; readonly sums: EventSum[] }[];
  readonly periods: readonly [period: string, reward: string, tax: string, bonuses: string][];
}

export interface TalliedSite {
  readonly area: string;
  readonly site: Site;
  /** Undefined where it is not called. */
  readonly isAccepting: (event: PricedEvent) => boolean | undefined;
}

/** Measures and settles sites one by one, and keeps what a value needs: each event's sums, and each period's money. */
export class Tally {
  private readonly byEvent: { called: number; accepted: number; sums: SumChanges }[];
  private readonly byPeriod: Map<string, Decimal[]>;

  constructor(
    private readonly program: Program,
    private readonly events: readonly PricedEvent[],
    soFar?: TallyData,
  ) {
    this.byEvent = events.map((_, index) => {
      const { called = 0, accepted = 0, sums } = soFar?.events[index] ?? {};
      return { called, accepted, sums: new SumChanges(sums) };
    });
    this.byPeriod = new Map(soFar?.periods.map(([period, ...sums]) => [period, sums.map((sum) => new Decimal(sum))]));
  }

  /** Gives the site as it was measured, with these events among its past event days. */
  add({ area, site: given, isAccepting }: TalliedSite): Site {
    const calls = this.events.flatMap((event, index) => {
      const isAccepted = isAccepting(event);
      return isAccepted === undefined ? [] : [{ event, index, day: event.day, isAccepted }];
    });
    const eventDays = new Set([...given.eventDays, ...pastEventDaysOf(this.program.baseline, calls)]);
    const site = { ...given, eventDays };
    const results = calls.map(({ event, index, isAccepted }): SiteResult<Measurement> => {
      const [result, tally] = [resultOfEvent(this.program, event, site, isAccepted), itemAt(this.byEvent, index)];
      tally.called += 1;
      tally.accepted += Number(isAccepted);
      tally.sums.replace(area, null, result.workings);
      return result;
    });
    for (const { period, earned, bonuses } of settleResults(this.program, results)) {
      const held = this.byPeriod.get(period);
      const added = [earned.amount, earned.tax, Decimal.sum(0, ...bonuses.map(({ amount }) => amount))];
      this.byPeriod.set(
        period,
        added.map((sum, index) => Decimal.add(sum, held?.[index] ?? 0)),
      );
    }
    return site;
  }

  get data(): TallyData {
    return {
      events: this.byEvent.map(({ called, accepted, sums }) => ({ called, accepted, sums: sums.rows })),
      periods: [...this.byPeriod].map(([period, sums]) => {
        const [reward = '0', tax = '0', bonuses = '0'] = sums.map((sum) => sum.toFixed());
        return [period, reward, tax, bonuses];
      }),
    };
  }

  get facts(): Omit<EventFacts, 'prices'>[] {
    return this.events.map((event, index) => {
      const { called, accepted, sums } = itemAt(this.byEvent, index);
      return {
        ...toEventInput(event),
        unitPrice: event.unitPrice,
        period: periodOf(this.program.reward, event.day),
        calledSites: called,
        acceptedSites: takesAcceptances(this.program) ? accepted : null,
        sums: sums.rows,
        control: null,
        likeDays: null,
      };
    });
  }

  get posted(): ProgramCosts {
    return {
      closedPeriods: this.events.map(({ day }) => periodOf(this.program.reward, day)),
      costs: this.data.periods.flatMap(([period, amount, tax, bonuses]): ProgramCosts['costs'] => [
        { period, month: lastMonthOf(period), kind: 'reward', amount, tax },
        { period, month: lastMonthOf(period), kind: 'bonus', amount: bonuses, tax: '0' },
      ]),
    };
  }
}

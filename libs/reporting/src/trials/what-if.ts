import type { WhatIfFindings } from '#contracts';
import {
  type EventFacts,
  type EventPrices,
  EventSums,
  itemAt,
  percentOf,
  type Program,
  type Site,
  type ValueAssumptions,
  valueOf,
} from '#domain';
import type { PricedEvent } from '../site-results';
import { respond } from './response';
import { Tally, type TallyData } from './tally';

export interface ImaginedEvent extends PricedEvent {
  /** Null calls every site. */
  readonly area: string | null;
  readonly prices: EventPrices;
}

export type WhatIfData = Record<'idle' | 'responding', TallyData>;

/** Events that never were, on real readings: once as the readings are, and once with a response put into them. */
export class WhatIf {
  private readonly idle: Tally;
  private readonly responding: Tally;

  constructor(
    private readonly program: Program,
    private readonly events: readonly ImaginedEvent[],
    private readonly responsePercent: number,
    soFar?: WhatIfData,
  ) {
    this.idle = new Tally(program, events, soFar?.idle);
    this.responding = new Tally(program, events, soFar?.responding);
  }

  /** On a day on which a site had a real event, it may really have responded, and so it is left out. */
  add(area: string, site: Site): void {
    const own = new Set(this.events.filter((event) => (event.area ?? area) === area && !site.eventDays.has(event.day)));
    const isAccepting = (event: PricedEvent): true | undefined => own.has(event as ImaginedEvent) || undefined;
    const cuts = [...own].map(({ day, startSlot, endSlot, direction }) => {
      return { day, firstSlot: startSlot, endSlot, percent: this.responsePercent * (direction === 'down' ? 1 : -1) };
    });
    this.idle.add({ area, site, isAccepting });
    this.responding.add({ area, site: { ...site, readings: respond(site.readings, cuts).readings }, isAccepting });
  }

  get data(): WhatIfData {
    return { idle: this.idle.data, responding: this.responding.data };
  }

  findings(assumptions: ValueAssumptions): WhatIfFindings {
    const { program, idle, responding } = this;
    const priced = ({ facts }: Tally): EventFacts[] =>
      facts.map((each, index) => ({ ...each, prices: itemAt(this.events, index).prices }));
    const [unmoved, moved] = [priced(idle), priced(responding)];
    // Here the true baseline is known: it is what the sites really used.
    const events = moved.map((event, index) => {
      const used = itemAt(unmoved, index).sums.filter(({ figure }) => figure === 'actual');
      const sums = event.sums.filter(({ figure }) => figure !== 'baseline');
      return { ...event, sums: [...sums, ...used.map((sum) => ({ ...sum, figure: 'baseline' as const }))] };
    });
    const value = valueOf({ program, events, posted: responding.posted, assumptions });
    const { total } = valueOf({ program, events: unmoved, posted: idle.posted, assumptions });
    const all = new EventSums(unmoved.flatMap(({ sums }) => sums.map((sum) => ({ ...sum, slot: 0 }))));
    const [baseline, actual] = [all.energy('baseline'), all.energy('actual')];
    return {
      value: { ...value, assumptions: value.assumptions.filter(({ code }) => code !== 'value-by-baseline') },
      forNothing: {
        useKwh: actual.toKwh(),
        biasPercent: percentOf(baseline.minus(actual).toDecimalKwh(), actual.toDecimalKwh()),
        paidKwh: total.paidKwh,
        costYen: total.costYen,
      },
    };
  }
}

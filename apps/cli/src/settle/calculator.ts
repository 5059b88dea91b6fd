import {
  at,
  computeReward,
  type Day,
  formatDay,
  groupBy,
  measure,
  netByDay,
  outcomeOf,
  periodOf,
  type Program,
  shortfallIn,
  type Site,
} from '#domain';
import type { ListedEvent } from '#meter-files';
import { explainMeasurement, explainReward, toAmounts, toEventInput, toResult } from '#reporting';
import type { Acceptances } from '../files/event-files';
import type { ReportPage, ShownResult, ShownReward } from '../output/report-page';

/** Settles a site as if it was called to every event. */
export class Calculator {
  private readonly events: readonly ListedEvent[];
  private readonly eventDays: ReadonlySet<Day>;

  constructor(
    private readonly program: Program,
    events: readonly ListedEvent[],
    private readonly acceptances: Acceptances,
    private readonly explains: boolean,
  ) {
    this.events = events.toSorted((a, b) => a.day - b.day || a.endSlot - b.endSlot);
    this.eventDays = new Set(events.map(({ day }) => day));
  }

  settleSite(supplyPoint: string, readings: Site['readings']): ReportPage {
    const { program, eventDays, explains } = this;
    const measured = this.events.map((event) => {
      const isAccepted = this.acceptances.has(event.id, supplyPoint);
      const measurement = at({ en: `event ${event.id}`, ja: `節電要請 ${event.id}` }, () =>
        measure(program, event, { readings, eventDays }, isAccepted),
      );
      return { event, measurement };
    });

    const results = measured.map(({ event, measurement }): ShownResult => {
      const result = toResult(supplyPoint, event.id, measurement);
      if (!explains) return result;
      return { ...result, event: toEventInput(event), explanation: explainMeasurement(program, event, measurement) };
    });

    const periods = groupBy(measured, ({ event }) => periodOf(program.reward, event.day));
    const rewards = [...periods].flatMap(([period, ofPeriod]): ShownReward[] => {
      const quantities = ofPeriod.map(({ event: { id, day, direction, unitPrice }, measurement }) => ({
        eventId: id,
        date: formatDay(day),
        direction,
        unitPrice,
        shortfall: shortfallIn(program, measurement),
        energy: outcomeOf(measurement).energy,
      }));
      const reward = computeReward(program.reward, netByDay(quantities));
      const shown = { supplyPoint, period, ...toAmounts(reward), unit: program.reward.unit };
      if (explains) return [{ ...shown, explanation: explainReward(program.reward, quantities, reward) }];
      return shown.kwh === '0' && shown.amount === '0' ? [] : [shown];
    });
    return { results, rewards };
  }
}

import { at, pastEventDaysOf, type Program, type Site } from '#domain';
import type { ListedEvent } from '#meter-files';
import {
  type ComparedMonth,
  explainMeasurement,
  explainMonth,
  resultOfEvent,
  resultOfMonth,
  settleResults,
  type SiteResult,
  toEventInput,
  toResult,
} from '#reporting';
import type { Acceptances } from '../files/event-files';
import type { ReportPage, ShownResult, ShownReward } from '../output/report-page';

/** Settles a site as if it was called to every event, and took part in every month. */
export class Calculator {
  private readonly events: readonly ListedEvent[];

  constructor(
    private readonly program: Program,
    events: readonly ListedEvent[],
    private readonly months: readonly ComparedMonth[],
    private readonly acceptances: Acceptances,
    private readonly explains: boolean,
  ) {
    this.events = events.toSorted((a, b) => a.day - b.day || a.endSlot - b.endSlot);
  }

  settleSite(supplyPoint: string, readings: Site['readings']): ReportPage {
    const { program, explains } = this;
    const calls = this.events.map((event) => ({
      event,
      day: event.day,
      isAccepted: this.acceptances.has(event.id, supplyPoint),
    }));
    const site = { readings, eventDays: pastEventDaysOf(program.baseline, calls) };
    const [measured, results]: [SiteResult[], ShownResult[]] = [[], []];

    for (const { event, isAccepted } of calls) {
      const result = at({ en: `event ${event.id}`, ja: `節電要請 ${event.id}` }, () =>
        resultOfEvent(program, event, site, isAccepted),
      );
      const shown = toResult(supplyPoint, event.id, result.workings);
      measured.push(result);
      results.push(
        explains
          ? { ...shown, event: toEventInput(event), explanation: explainMeasurement(program, event, result.workings) }
          : shown,
      );
    }
    for (const month of this.months) {
      const result = resultOfMonth(program, month, site);
      const shown = toResult(supplyPoint, result.quantity.eventId, result.workings);
      measured.push(result);
      results.push(explains ? { ...shown, explanation: explainMonth(month.rule, result.workings) } : shown);
    }

    const rewards = settleResults(program, measured).flatMap(({ period, earned, explain, bonuses }): ShownReward[] => {
      const shown = {
        supplyPoint,
        period,
        ...earned,
        unit: program.reward.unit,
        ...(bonuses.length > 0 && { bonuses }),
      };
      if (explains) return [{ ...shown, explanation: explain() }];
      return shown.kwh === '0' && shown.amount === '0' && bonuses.length === 0 ? [] : [shown];
    });
    return { results, rewards };
  }
}

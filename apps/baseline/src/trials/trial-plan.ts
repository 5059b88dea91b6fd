import type { TrialPlan } from '#contracts';
import {
  assertInCalendar,
  assertReplayable,
  at,
  freeEventId,
  eventIdAt,
  parseDirection,
  parseEventTime,
  priceEvent,
  type Program,
  withEvents,
} from '#domain';
import type { ImaginedEvent } from '#reporting';

export interface CheckedPlan {
  readonly program: Program;
  readonly events: readonly ImaginedEvent[];
  readonly days: readonly [first: number, last: number];
}

export function checkPlan(plan: TrialPlan): CheckedPlan {
  const program = withEvents(plan.program);
  const ids: string[] = [];
  const events = plan.events.map(({ area, prices, ...event }, index) =>
    at(`events[${index}]`, (): ImaginedEvent => {
      const time = parseEventTime(event);
      at('date', () => assertInCalendar(time.day - program.baseline.lookBackDays));
      const direction = at('direction', () => parseDirection(program, event.direction));
      const { unitPrice } = at('unitPrice', () => priceEvent(program, event.unitPrice));
      const id = freeEventId(eventIdAt(time), ids);
      ids.push(id);
      return { id, ...time, direction, unitPrice, area, prices };
    }),
  );
  const days = [Math.min(...events.map(({ day }) => day)), Math.max(...events.map(({ day }) => day))] as const;
  assertReplayable(...days, 'events');
  return { program, events, days };
}

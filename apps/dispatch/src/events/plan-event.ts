import type { EventInput, EventRecord } from '#contracts';
import {
  assertInCalendar,
  at,
  comparisonIdOf,
  formatDay,
  InputError,
  parseDirection,
  parseEventTime,
  periodOf,
  priceEvent,
  reachInDays,
} from '#domain';
import { toEventInput } from '#reporting';
import type { EventsVersion } from '#service-kit';
import { phrase } from '../phrases';

export type PlannedEvent = Omit<
  EventRecord,
  'key' | 'revision' | 'cause' | 'controlGroup' | 'isImported' | 'isCancelled'
>;

/** Checks an event's form against its program, and writes it the one way in which it is stored. */
export function planEvent({ version, document: program }: EventsVersion, input: EventInput): PlannedEvent {
  if (program.monthlyRewards?.some((rule) => input.id.startsWith(comparisonIdOf(rule, '')))) {
    throw new InputError(phrase('id-is-for-monthly-reward'), 'id');
  }
  const time = parseEventTime(input);
  at('date', () => assertInCalendar(time.day - program.baseline.lookBackDays));
  const direction = at('direction', () => parseDirection(program, input.direction));
  const { unitPrice, objection } = at('unitPrice', () => priceEvent(program, input.unitPrice));
  if (objection !== undefined) throw new InputError(objection, 'unitPrice');

  return {
    programId: program.id,
    programVersion: version,
    ...toEventInput({ id: input.id, ...time, direction, unitPrice }),
    period: periodOf(program.reward, time.day),
    firstRelevantDate: formatDay(time.day - reachInDays(program.baseline)),
  };
}

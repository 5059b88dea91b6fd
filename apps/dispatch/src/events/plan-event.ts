import type { EventInput, EventRecord, ProgramVersion } from '#contracts';
import { at, formatDay, InputError, parseDirection, parseEventTime, periodOf, priceEvent, reachInDays } from '#domain';
import { toEventInput } from '#reporting';

export type PlannedEvent = Omit<EventRecord, 'key' | 'revision'>;

/** Checks an event against its program, and writes it the one way in which it is stored. */
export function planEvent(
  { version, document: program }: ProgramVersion,
  input: EventInput,
  isImported: boolean,
): PlannedEvent {
  const { day, startSlot, endSlot } = parseEventTime(input);
  const direction = at('direction', () => parseDirection(program, input.direction));
  const { unitPrice, objection } = at('unitPrice', () => priceEvent(program, input.unitPrice));
  if (objection !== undefined) throw new InputError(objection, 'unitPrice');

  return {
    programId: program.id,
    programVersion: version,
    ...toEventInput({ id: input.id, day, startSlot, endSlot, direction, unitPrice }),
    period: periodOf(program.reward, day),
    firstRelevantDate: formatDay(day - reachInDays(program.baseline)),
    isImported,
  };
}

import { at, InputError, quote } from '../input-error';
import { Decimal } from '../numbers/rounding';
import type { Direction, Program } from '../program/program';
import { assertInCalendar } from '../time/calendar';
import { type Day, parseDay } from '../time/day';
import { instantOf, parseSlotBoundary, type Slot } from '../time/slot';

/** An event's time as files and messages write it. */
interface EventTimeText {
  readonly date: string;
  readonly start: string;
  readonly end: string;
}

/** A run of whole slots within one day: `endSlot` is the first slot after it. */
export interface EventTime {
  readonly day: Day;
  readonly startSlot: Slot;
  readonly endSlot: Slot;
}

export interface DemandEvent extends EventTime {
  readonly direction: Direction;
}

export function parseEventTime({ date, start, end }: EventTimeText): EventTime {
  const day = at('date', () => parseDay(date));
  at('date', () => assertInCalendar(day));
  const startSlot = at('start', () => parseSlotBoundary(start));
  const endSlot = at('end', () => parseSlotBoundary(end));
  if (endSlot <= startSlot) {
    throw new InputError(
      `${end} is not after the start, ${start}; an event lies within one day and may end at 24:00`,
      'end',
    );
  }
  return { day, startSlot, endSlot };
}

export function hasStarted({ day, startSlot }: EventTime, now: Date): boolean {
  return now >= instantOf(day, startSlot);
}

export function hasEnded({ day, endSlot }: EventTime, now: Date): boolean {
  return now >= instantOf(day, endSlot);
}

export function overlap(a: EventTime, b: EventTime): boolean {
  return a.day === b.day && a.startSlot < b.endSlot && b.startSlot < a.endSlot;
}

export function parseDirection(program: Program, text: string): Direction {
  const { directions } = program.events;
  const direction = directions.find((offered) => offered === text);
  if (direction === undefined) {
    throw new InputError(`${program.id} has only ${directions.join(' and ')} events, not ${quote(text)}`);
  }
  return direction;
}

export interface Pricing {
  readonly unitPrice: string;
  /** Set where the program's fixed price took the place of another. The caller refuses, or warns. */
  readonly objection?: string;
}

export function priceEvent(program: Program, offered: string | undefined): Pricing {
  if (offered !== undefined && !/^\d{1,6}(\.\d{1,6})?$/.test(offered)) {
    throw new InputError(`${quote(offered)} is not a price per kWh, such as 33 or 47.5`);
  }
  const fixed = program.events.fixedUnitPrice;
  const chosen = fixed ?? offered;
  if (chosen === undefined) throw new InputError(`${program.id} needs a unit price for each event`);

  const unitPrice = new Decimal(chosen).toFixed();
  if (offered === undefined || new Decimal(offered).equals(unitPrice)) return { unitPrice };
  return { unitPrice, objection: `${program.id} always pays ${unitPrice} per kWh, not ${offered}` };
}

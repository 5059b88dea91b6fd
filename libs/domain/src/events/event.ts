import { joinWordings, type Localized, type Phrase } from '#i18n';
import { at, InputError, quote } from '../input-error';
import { Decimal } from '../numbers/rounding';
import type { Direction, Program } from '../program/program';
import { assertInCalendar } from '../time/calendar';
import { type Day, parseDay } from '../time/day';
import { instantOf, parseSlotBoundary, type Slot } from '../time/slot';
import { phrase } from './phrases';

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
  if (endSlot <= startSlot) throw new InputError(phrase('event-end-not-after-start', { start, end }), 'end');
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

const DIRECTION_WORDS: Record<Direction, Localized> = {
  down: { en: 'down', ja: 'down（下げ DR）' },
  up: { en: 'up', ja: 'up（上げ DR）' },
};

export function parseDirection(program: Program, text: string): Direction {
  const { directions } = program.events;
  if (directions.length === 0) throw new InputError(phrase('no-events-offered', { programId: program.id }));
  const direction = directions.find((offered) => offered === text);
  if (direction === undefined) {
    const offered = joinWordings(
      directions.map((each) => DIRECTION_WORDS[each]),
      { en: ' and ', ja: 'と ' },
    );
    throw new InputError(
      phrase('direction-not-offered', { programId: program.id, directions: offered, text: quote(text) }),
    );
  }
  return direction;
}

export interface Pricing {
  readonly unitPrice: string;
  /** Set where the program's fixed price took the place of another. The caller refuses, or warns. */
  readonly objection?: Phrase;
}

export function priceEvent(program: Program, offered: string | undefined): Pricing {
  if (offered !== undefined && !/^\d{1,6}(\.\d{1,6})?$/.test(offered)) {
    throw new InputError(phrase('not-a-unit-price', { text: quote(offered) }));
  }
  const fixed = program.events.fixedUnitPrice;
  const chosen = fixed ?? offered;
  if (chosen === undefined) throw new InputError(phrase('unit-price-needed', { programId: program.id }));

  const unitPrice = new Decimal(chosen).toFixed();
  if (offered === undefined || new Decimal(offered).equals(unitPrice)) return { unitPrice };
  return { unitPrice, objection: phrase('unit-price-is-fixed', { programId: program.id, unitPrice, offered }) };
}

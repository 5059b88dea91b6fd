import { z } from 'zod';
import { type Localized, type Phrase, phraseSchema } from '#i18n';
import { priceEvent } from '../events/event';
import { freshValues } from '../market/freshness';
import type { Market, MarketValue } from '../market/market';
import { Decimal } from '../numbers/rounding';
import { causeSchema } from '../program/dispatch-rules';
import { directionSchema, type Program } from '../program/program';
import { type BrokenRule, reasonsOf } from '../program/strength';
import { isNationalHoliday } from '../time/calendar';
import { dateSchema, mondayOf, weekdayOf } from '../time/dates';
import { type Day, formatDay } from '../time/day';
import { formatSlotBoundary, instantOf, parseSlotBoundary, type Slot } from '../time/slot';
import { bestRunOf, type MarketCondition } from './best-run';
import { phrase } from './phrases';
import { directionOf, figuresReadBy, type TriggerRule } from './trigger';

const seenSchema = z.object({ value: z.string(), loadId: z.int().describe('The receipt of the file that gave it.') });

export const decisionSchema = z.object({
  date: dateSchema.describe('Of the event.'),
  decidedAt: z.string(),
  outcome: z
    .enum(['fired', 'not-met', 'day-off', 'limited', 'blocked', 'no-data', 'missed'])
    .describe("`limited` is by the trigger's own limits, and `blocked` by the program's rules, ceiling or budget."),
  reason: phraseSchema,
  event: z
    .object({
      start: z.string(),
      end: z.string(),
      direction: directionSchema,
      unitPrice: z.string(),
      cause: causeSchema,
    })
    .nullable()
    .describe('Set once the condition is met, also where it was not called.'),
  slots: z
    .array(z.object({ start: z.string(), price: seenSchema.optional(), reserve: seenSchema.optional() }))
    .describe("What it saw in the trigger's hours."),
});
export type Decision = z.infer<typeof decisionSchema>;

export interface TriggerCircumstances {
  readonly program: Program;
  readonly now: Date;
  /** As it is known now. */
  readonly market: Market;
  /** One for each of the program's other events in the trigger's area. */
  readonly eventDays: readonly Day[];
}

/** The first and the last moment at which a day is decided. */
export function windowOf({ decides }: TriggerRule, day: Day): [opensAt: Date, closesAt: Date] {
  return [instantOf(day - 1, parseSlotBoundary(decides.from)), instantOf(day - 1, parseSlotBoundary(decides.to))];
}

/** What a trigger makes of one day. Where it has `fired`, the program's rules are still to be held against the event. */
export function decide(
  rule: TriggerRule,
  day: Day,
  { program, now, market, eventDays }: TriggerCircumstances,
): Decision {
  const { when, area } = rule;
  const named = { date: formatDay(day), decidedAt: now.toISOString(), event: null, slots: [] };
  if (isDayOff(rule, program, day)) return { ...named, outcome: 'day-off', reason: phrase('trigger-day-off') };

  const [startSlot, endSlot] = [parseSlotBoundary(rule.hours.from), parseSlotBoundary(rule.hours.to)];
  const seen: Seen = {};
  for (const figure of figuresReadBy(rule)) {
    const values = freshValues(market, { figure, area: area ?? '', day, startSlot, endSlot }, now);
    if (!Array.isArray(values)) return { ...named, outcome: 'no-data', reason: values };
    seen[figure] = values;
  }
  const slots = slotsOf(seen, startSlot);
  const valuesOf = (figure: keyof Seen): string[] => seen[figure]?.map(({ value }) => value) ?? [];
  const watched = valuesOf(when.kind === 'reserve-below' ? 'reserve' : 'price');
  const run = when.kind === 'timetable' ? { first: 0, end: endSlot - startSlot } : bestRunOf(watched, when);
  const reason =
    when.kind === 'timetable' ? phrase('trigger-on-timetable') : describe(when, watched, run !== undefined);
  if (run === undefined) return { ...named, slots, outcome: 'not-met', reason };

  const event = {
    start: formatSlotBoundary(startSlot + run.first),
    end: formatSlotBoundary(startSlot + run.end),
    direction: directionOf(when),
    unitPrice: unitPriceOf(rule, program, valuesOf('price').slice(run.first, run.end)),
    // A low reserve is not an advisory, which only the government issues.
    cause: when.kind === 'price-above' ? ('spot-price' as const) : ('other' as const),
  };
  const limit = limitReached(rule, day, eventDays);
  return { ...named, slots, event, outcome: limit ? 'limited' : 'fired', reason: limit ?? reason };
}

/** A trigger overrides nothing, not even a rule that holds only in principle. */
export function heldAgainst(decision: Decision, broken: readonly BrokenRule[]): Decision {
  return broken.length === 0 ? decision : blockedBy(decision, reasonsOf(broken));
}

export function blockedBy(decision: Decision, why: Localized): Decision {
  return { ...decision, outcome: 'blocked', reason: phrase('trigger-blocked', { why }) };
}

export function missedDecision(day: Day, now: Date): Decision {
  const reason = phrase('trigger-missed');
  return { date: formatDay(day), decidedAt: now.toISOString(), outcome: 'missed', reason, event: null, slots: [] };
}

type Seen = Partial<Record<'price' | 'reserve', readonly MarketValue[]>>;

function slotsOf({ price, reserve }: Seen, startSlot: Slot): Decision['slots'] {
  const noted = (each: MarketValue | undefined): z.infer<typeof seenSchema> | undefined =>
    each && { value: each.value, loadId: each.loadId };
  return (price ?? reserve ?? []).map((_, index) => ({
    start: formatSlotBoundary(startSlot + index),
    price: noted(price?.[index]),
    reserve: noted(reserve?.[index]),
  }));
}

export function isDayOff(
  { weekdays, skipsHolidays, from, through }: TriggerRule,
  { baseline }: Program,
  day: Day,
): boolean {
  const date = formatDay(day);
  if (date < (from ?? date) || date > (through ?? date) || !weekdays.includes(weekdayOf(day))) return true;
  return skipsHolidays && (isNationalHoliday(day) || baseline.extraHolidays.some((holiday) => date.endsWith(holiday)));
}

function describe({ kind, level }: MarketCondition, values: readonly string[], isMet: boolean): Phrase {
  const value = (kind === 'price-above' ? Decimal.max(...values) : Decimal.min(...values)).toFixed();
  const codes = {
    'price-above': isMet ? 'price-is-above-level' : 'price-is-not-above-level',
    'reserve-below': isMet ? 'reserve-is-below-level' : 'reserve-is-not-below-level',
    'price-at-floor': isMet ? 'price-is-at-floor' : 'price-is-not-at-floor',
  } as const;
  return phrase(codes[kind], { value, level });
}

function unitPriceOf({ price }: TriggerRule, program: Program, prices: readonly string[]): string {
  if (price?.kind !== 'share') return priceEvent(program, price?.unitPrice).unitPrice;
  const share = Decimal.sum(...prices)
    .times(price.percent)
    .dividedBy(100 * prices.length)
    .floor();
  return priceEvent(program, share.clampedTo(price.least, price.most).toFixed()).unitPrice;
}

function limitReached({ mostPerWeek, restDays }: TriggerRule, day: Day, eventDays: readonly Day[]): Phrase | undefined {
  const near = restDays > 0 ? eventDays.find((other) => Math.abs(other - day) <= restDays) : undefined;
  if (near !== undefined) return phrase('trigger-rests', { restDays, date: formatDay(near) });
  const inWeek = eventDays.filter((other) => mondayOf(other) === mondayOf(day)).length;
  return mostPerWeek !== null && inWeek >= mostPerWeek ? phrase('trigger-week-is-full', { mostPerWeek }) : undefined;
}

import { z } from 'zod';
import { zodMessage } from '#i18n';
import { brokenControlRules } from '../evaluation/control-group';
import { parseDirection, priceEvent } from '../events/event';
import { at, InputError } from '../input-error';
import { marketAreaSchema, marketValueSchema } from '../market/market';
import { Decimal } from '../numbers/rounding';
import { positiveDecimal, timeOfDay } from '../program/figures';
import { type Direction, directionSchema, MOST_CONTROL_PERCENT, type Program } from '../program/program';
import { dateSchema, WEEKDAYS } from '../time/dates';
import { parseSlotBoundary, SLOT_MINUTES } from '../time/slot';
import { phrase } from './phrases';

const minutes = z
  .int()
  .min(30)
  .max(1440)
  .multipleOf(30, zodMessage(phrase('expected-half-hours')));
const run = {
  leastMinutes: minutes.default(60).describe("Of the event's length."),
  mostMinutes: minutes.default(180),
};

const conditionSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('price-above'), level: marketValueSchema.describe('In yen a kWh.'), ...run }),
  z.strictObject({ kind: z.literal('reserve-below'), level: marketValueSchema.describe('In percent.'), ...run }),
  z
    .strictObject({ kind: z.literal('price-at-floor'), level: marketValueSchema.default('0.01'), ...run })
    .describe('Calls an up event where the price is at this level or below.'),
  z
    .strictObject({ kind: z.literal('timetable'), direction: directionSchema.default('down') })
    .describe('Calls all of `hours`, whatever the market does.'),
]);
export type TriggerCondition = z.infer<typeof conditionSchema>;

const priceRuleSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('fixed'), unitPrice: positiveDecimal('30') }),
  z
    .strictObject({
      kind: z.literal('share'),
      percent: z.int().min(1).max(1000),
      least: positiveDecimal('10'),
      most: positiveDecimal('100'),
    })
    .describe("Of the mean price in the event's hours, rounded down to a whole number and kept within the limits."),
]);

const hoursSchema = z.strictObject({ from: timeOfDay, to: timeOfDay });

export const triggerRuleSchema = z.strictObject({
  when: conditionSchema,
  area: marketAreaSchema
    .nullable()
    .default(null)
    .describe('Whose market it reads, and whose members it calls. Null calls all, on a timetable at a fixed price.'),
  hours: hoursSchema.describe('Within which the event lies.'),
  price: priceRuleSchema.nullable().default(null).describe('Null where the program fixes it.'),
  decides: hoursSchema
    .default({ from: '13:00', to: '18:00' })
    .describe('On the day before. It calls at the first moment in these hours at which it may.'),
  weekdays: z
    .array(z.enum(WEEKDAYS))
    .min(1)
    .max(7)
    .default([...WEEKDAYS]),
  skipsHolidays: z.boolean().default(false).describe("National holidays, and the program's own."),
  from: dateSchema.nullable().default(null).describe('The first day of an event.'),
  through: dateSchema.nullable().default(null),
  mostPerWeek: z
    .int()
    .min(1)
    .max(7)
    .nullable()
    .default(null)
    .describe("From Monday to Sunday. All of the program's events in the area count, whoever called them."),
  restDays: z.int().min(0).max(30).default(0).describe('The least number of days between two such events.'),
  controlPercent: z.int().min(1).max(MOST_CONTROL_PERCENT).nullable().default(null),
});
export type TriggerRule = z.infer<typeof triggerRuleSchema>;

export function directionOf(when: TriggerCondition): Direction {
  if (when.kind === 'timetable') return when.direction;
  return when.kind === 'price-at-floor' ? 'up' : 'down';
}

export function figuresReadBy({ when, price }: TriggerRule): ('price' | 'reserve')[] {
  const readsPrice = when.kind.startsWith('price') || price?.kind === 'share';
  return [...(when.kind === 'reserve-below' ? ['reserve' as const] : []), ...(readsPrice ? ['price' as const] : [])];
}

/** Refuses one that could never call under these terms. */
export function assertTriggerFits(rule: TriggerRule, program: Program): void {
  const { when, area, hours, decides, price, from, through, controlPercent } = rule;
  for (const [name, span] of Object.entries({ hours, decides })) {
    if (span.to <= span.from) throw new InputError(phrase('hours-end-before-start', span), `${name}.to`);
  }
  if (from !== null && through !== null && through < from) {
    throw new InputError(phrase('days-end-before-start', { from }), 'through');
  }
  if (area === null && figuresReadBy(rule).length > 0) throw new InputError(phrase('trigger-needs-area'), 'area');
  if (when.kind !== 'timetable') {
    const most = Math.min(
      when.mostMinutes,
      (parseSlotBoundary(hours.to) - parseSlotBoundary(hours.from)) * SLOT_MINUTES,
    );
    if (when.leastMinutes > most) throw new InputError(phrase('least-length-too-long', { most }), 'when.leastMinutes');
  }
  at('when.kind', () => parseDirection(program, directionOf(when)));

  const prices = price?.kind === 'share' ? [price.least, price.most] : [price?.unitPrice];
  for (const offered of prices) {
    const { objection } = at('price', () => priceEvent(program, offered));
    if (objection !== undefined) throw new InputError(objection, 'price');
  }
  if (price?.kind === 'share' && new Decimal(price.most).lessThan(price.least)) {
    throw new InputError(phrase('most-below-least', { least: price.least }), 'price.most');
  }
  const [broken] = brokenControlRules(program, controlPercent ?? undefined);
  if (broken?.reasonPhrase) throw new InputError(broken.reasonPhrase, 'controlPercent');
}

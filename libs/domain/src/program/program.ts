import { z } from 'zod';
import { zodMessage } from '#i18n';
import { InputError } from '../input-error';
import { monthlyRewardSchema } from '../monthly/policies';
import { dateSchema } from '../time/dates';
import { SLOT_MINUTES } from '../time/slot';
import { bonusSchema } from './bonus-rules';
import { closingRules } from './closing-rules';
import { dispatchRuleSchema } from './dispatch-rules';
import { energyRounding, moneyRounding, positiveDecimal, seasonSchema, wholeAmount, yenRounding } from './figures';
import { membershipRules } from './membership-rules';
import { DEFAULT_LINE_NOTICES, remindersSchema, routedKindSchema } from './notice-rules';
import { rewardPaymentSchema, yenPaymentSchema } from './payment-rules';
import { phrase } from './phrases';

const MOST_LOOK_BACK_DAYS = 366;
export const MOST_CONTROL_PERCENT = 50;

export const programIdSchema = z.string().regex(/^[a-z0-9][a-z0-9-]{0,62}$/, zodMessage(phrase('expected-program-id')));
export const directionSchema = z.enum(['down', 'up']);
export const rewardUnitSchema = z.enum(['JPY', 'points']);

const eventRules = z.strictObject({
  directions: z.array(directionSchema).describe('None in a program that has monthly rewards alone.'),
  needsAcceptance: z.boolean().describe('Only a member who accepted an event takes part in it.'),
  fixedUnitPrice: positiveDecimal('30').nullable().describe('Per kWh. Null where each event names its own.'),
  controlGroup: z
    .strictObject({ mostPercent: z.int().min(1).max(MOST_CONTROL_PERCENT) })
    .nullable()
    .describe('An event may hold back up to this share of its sites, who are neither told nor paid.'),
  rules: z.array(dispatchRuleSchema).max(20),
});

const highXOfY = z
  .strictObject({ keep: z.int().min(1), of: z.int().min(1) })
  .refine(({ keep, of }) => keep <= of, { path: ['keep'], error: zodMessage(phrase('keeps-more-than-pool')) });

const minutesBefore = z
  .int()
  .min(0)
  .max(24 * 60)
  .multipleOf(SLOT_MINUTES);
const adjustmentWindow = z
  .strictObject({ fromMinutesBefore: minutesBefore, toMinutesBefore: minutesBefore })
  .refine((window) => window.fromMinutesBefore > window.toMinutesBefore, {
    path: ['fromMinutesBefore'],
    error: zodMessage(phrase('adjustment-window-reversed')),
  });

const extraHoliday = z
  .string()
  .refine(
    (text) => z.iso.date().safeParse(text.length === 5 ? `2024-${text}` : text).success,
    zodMessage(phrase('expected-holiday')),
  );

const baselineRules = z
  .strictObject({
    lookBackDays: z.int().min(1).max(MOST_LOOK_BACK_DAYS),
    weekday: highXOfY,
    holiday: highXOfY,
    extraHolidays: z.array(extraHoliday).max(366),
    pastEventDays: z
      .enum(['called', 'accepted'])
      .optional()
      .describe("Which of a site's event days are no reference days. `called` if left out."),
    lowUsePercent: z.int().min(1).max(100).nullable().describe("A day below this share of the pool's mean leaves it."),
    shortage: z.enum(['fill-with-event-days', 'no-baseline']),
    adjustment: adjustmentWindow.nullable(),
    clamp: z.enum(['always', 'unless-exporting', 'never']).describe('When a negative baseline slot becomes zero.'),
  })
  .refine((rules) => rules.lookBackDays >= Math.max(rules.weekday.of, rules.holiday.of), {
    path: ['lookBackDays'],
    error: zodMessage(phrase('look-back-too-short')),
  });

const quantityRules = z.strictObject({
  negativeIsZero: z
    .enum(['per-slot', 'per-event', 'per-day', 'per-period'])
    .describe(
      "Where going the wrong way stops counting against the site. `per-day` nets a day's events, and `per-period` a reward period's.",
    ),
  slotRounding: energyRounding.nullable(),
  eventRounding: energyRounding.nullable(),
});

const rewardRules = z.strictObject({
  period: z.enum(['month', 'day', 'season']),
  seasons: z
    .array(seasonSchema)
    .min(1)
    .max(12)
    .optional()
    .describe('For `season`. A month in none is a period by itself.'),
  dayRounding: energyRounding.nullish().describe("Of each day's kWh, before they are added up."),
  periodRounding: energyRounding.nullable(),
  unit: rewardUnitSchema,
  amountRounding: moneyRounding,
  cap: wholeAmount.nullish().describe('The most that a contract earns in a period, before tax and bonuses.'),
  tax: z.strictObject({ percent: positiveDecimal('10'), rounding: moneyRounding }).nullable(),
  corrections: z.enum(['until-close', 'any-time']).describe('How long a corrected reading changes what is paid.'),
});

const everyProgram = {
  $schema: z.string().max(500).optional().describe('For an editor. It plays no part here.'),
  formatVersion: z.literal(1),
  id: programIdSchema,
  name: z.strictObject({ ja: z.string().min(1).max(200), en: z.string().min(1).max(200) }),
  runs: z
    .strictObject({ from: dateSchema.nullable(), through: dateSchema.nullable() })
    .refine(({ from, through }) => from === null || through === null || from <= through, {
      path: ['through'],
      error: zodMessage(phrase('program-ends-before-start')),
    }),
  membership: membershipRules,
  mailedNotices: z
    .array(routedKindSchema)
    .describe('Every notice reaches the inbox and the webhooks; these are mailed too.'),
  lineNotices: z
    .array(routedKindSchema)
    .max(100)
    .optional()
    .meta({
      description: 'Sent to members who have linked LINE. Left out: calls, their changes, results and statements.',
      examples: [DEFAULT_LINE_NOTICES],
    }),
};

export const demandResponseSchema = z.strictObject({
  kind: z.literal('demand-response'),
  ...everyProgram,
  events: eventRules,
  baseline: baselineRules,
  quantity: quantityRules,
  monthlyRewards: z
    .array(monthlyRewardSchema)
    .max(5)
    .optional()
    .describe('Earned by the use of a whole month. With these alone, leave out `events`, `baseline` and `quantity`.'),
  reward: rewardRules,
  closing: closingRules,
  payment: rewardPaymentSchema,
  bonuses: z.array(bonusSchema).max(10),
  reminders: remindersSchema.optional().describe("Left out, the operator's setting holds."),
});

export const signUpOfferSchema = z.strictObject({
  kind: z.literal('sign-up-discount'),
  ...everyProgram,
  basicCharge: z
    .strictObject({ usagePeriods: z.int().min(1).max(36), rounding: yenRounding })
    .describe('It is given back for this many usage periods from the start of supply.'),
  payment: yenPaymentSchema,
});

export type ProgramDocument = Program | SignUpOffer;
/** One that measures use: by events, by the month, or both. */
export type Program = z.infer<typeof demandResponseSchema>;

export type SignUpOffer = z.infer<typeof signUpOfferSchema>;

export function unitOf(document: ProgramDocument): RewardRules['unit'] {
  return document.kind === 'demand-response' ? document.reward.unit : 'JPY';
}

export function callsEvents(document: ProgramDocument): boolean {
  return document.kind === 'demand-response' && document.events.directions.length > 0;
}

/** Whether accepting an event changes anything, even where a member takes part without it. */
export function takesAcceptances({ events, baseline, bonuses }: Program): boolean {
  return (
    events.needsAcceptance || baseline.pastEventDays === 'accepted' || bonuses.some(({ rule }) => rule === 'accepting')
  );
}

export function withEvents(document: ProgramDocument): Program {
  if (document.kind !== 'demand-response') {
    throw new InputError(phrase('program-has-no-events', { programId: document.id }));
  }
  return document;
}

export type BaselineRules = Program['baseline'];
export type QuantityRules = Program['quantity'];
export type RewardRules = Program['reward'];
export type Direction = z.infer<typeof directionSchema>;

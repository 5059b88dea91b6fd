import { z } from 'zod';
import { InputError } from '../input-error';
import { dateSchema } from '../time/dates';
import { SLOT_MINUTES } from '../time/slot';
import { dispatchRuleSchema } from './dispatch-rules';
import { membershipRules } from './membership-rules';

const MOST_LOOK_BACK_DAYS = 90;

const positiveDecimal = (example: string): z.ZodString =>
  z
    .string({ error: `expected a decimal in a string, such as "${example}"` })
    .regex(
      /^(?=.*[1-9])\d{1,6}(\.\d{1,3})?$/,
      `expected a decimal above zero with at most 3 places, such as "${example}"`,
    );

const roundingMode = z.enum(['down', 'half-up']);
const energyRounding = z.strictObject({ mode: roundingMode, toKwh: positiveDecimal('0.1') });
const moneyRounding = z.strictObject({ mode: roundingMode, to: positiveDecimal('1') });

export const programIdSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,62}$/, 'expected up to 63 lower-case letters, digits and hyphens');
export const directionSchema = z.enum(['down', 'up']);
export const rewardUnitSchema = z.enum(['JPY', 'points']);

const eventRules = z.strictObject({
  directions: z.array(directionSchema).min(1),
  needsAcceptance: z.boolean().describe('Only a member who accepted an event takes part in it.'),
  fixedUnitPrice: positiveDecimal('30').nullable().describe('Per kWh. Null where each event names its own.'),
  rules: z.array(dispatchRuleSchema).max(20),
});

const highXOfY = z
  .strictObject({ keep: z.int().min(1), of: z.int().min(1).max(30) })
  .refine(({ keep, of }) => keep <= of, { path: ['keep'], error: 'cannot keep more days than the pool holds' });

const minutesBefore = z
  .int()
  .min(0)
  .max(24 * 60)
  .multipleOf(SLOT_MINUTES);
const adjustmentWindow = z
  .strictObject({ fromMinutesBefore: minutesBefore, toMinutesBefore: minutesBefore })
  .refine((window) => window.fromMinutesBefore > window.toMinutesBefore, {
    path: ['fromMinutesBefore'],
    error: 'must be greater than toMinutesBefore',
  });

const extraHoliday = z
  .string()
  .refine(
    (text) => z.iso.date().safeParse(text.length === 5 ? `2024-${text}` : text).success,
    'expected a date such as "2024-08-13", or "12-29" for every year',
  );

const baselineRules = z
  .strictObject({
    lookBackDays: z.int().min(1).max(MOST_LOOK_BACK_DAYS),
    weekday: highXOfY,
    holiday: highXOfY,
    extraHolidays: z.array(extraHoliday).max(366),
    lowUsePercent: z.int().min(1).max(100).nullable().describe("A day below this share of the pool's mean leaves it."),
    shortage: z.enum(['fill-with-event-days', 'no-baseline']),
    adjustment: adjustmentWindow.nullable(),
    clamp: z.enum(['always', 'unless-exporting', 'never']).describe('When a negative baseline slot becomes zero.'),
  })
  .refine((rules) => rules.lookBackDays >= Math.max(rules.weekday.of, rules.holiday.of), {
    path: ['lookBackDays'],
    error: 'is too short to fill the pool',
  });

const quantityRules = z.strictObject({
  negativeIsZero: z.enum(['per-event', 'per-slot']),
  slotRounding: energyRounding.nullable(),
  eventRounding: energyRounding.nullable(),
});

const rewardRules = z.strictObject({
  period: z.enum(['month', 'day']),
  periodRounding: energyRounding.nullable(),
  unit: rewardUnitSchema,
  amountRounding: moneyRounding,
  tax: z.strictObject({ percent: positiveDecimal('10'), rounding: moneyRounding }).nullable(),
  corrections: z.enum(['until-close', 'any-time']).describe('How long a corrected reading changes what is paid.'),
});

export const NOTICE_KINDS = [
  'acceptance',
  'refusal',
  'withdrawal',
  'call',
  'amendment',
  'cancellation',
  'result',
  'statement',
  'changed-terms',
  'program-end',
  'announcement',
] as const;
export const noticeKindSchema = z.enum(NOTICE_KINDS);
export type NoticeKind = z.infer<typeof noticeKindSchema>;

const everyProgram = {
  formatVersion: z.literal(1),
  id: programIdSchema,
  name: z.strictObject({ ja: z.string().min(1).max(200), en: z.string().min(1).max(200) }),
  runs: z
    .strictObject({ from: dateSchema.nullable(), through: dateSchema.nullable() })
    .refine(({ from, through }) => from === null || through === null || from <= through, {
      path: ['through'],
      error: 'cannot be before from',
    }),
  membership: membershipRules,
  mailedNotices: z
    .array(noticeKindSchema)
    .describe('Every notice reaches the inbox and the webhooks; these are mailed too.'),
};

const demandResponseSchema = z.strictObject({
  kind: z.literal('demand-response'),
  ...everyProgram,
  events: eventRules,
  baseline: baselineRules,
  quantity: quantityRules,
  reward: rewardRules,
});

const signUpOfferSchema = z.strictObject({ kind: z.literal('sign-up-discount'), ...everyProgram });

/** A program is data. No rule has a default, so a document says everything that decides a reward. */
export const programSchema = z.discriminatedUnion('kind', [demandResponseSchema, signUpOfferSchema]);

export type ProgramDocument = z.infer<typeof programSchema>;
/** One that has events. */
export type Program = z.infer<typeof demandResponseSchema>;

export function withEvents(document: ProgramDocument): Program {
  if (document.kind !== 'demand-response') {
    throw new InputError(`${document.id} is a sign-up discount, and has no events`);
  }
  return document;
}

export type BaselineRules = Program['baseline'];
export type QuantityRules = Program['quantity'];
export type RewardRules = Program['reward'];
export type Direction = z.infer<typeof directionSchema>;

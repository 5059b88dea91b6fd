import { z } from 'zod';
import { zodMessage } from '#i18n';
import { planSchema, voltageSchema } from '../contracts/facts';
import { positiveDecimal, wholeYen } from './figures';
import { yenPaymentSchema } from './payment-rules';
import { phrase } from './phrases';

export const bonusIdSchema = z
  .string()
  .regex(/^(?!campaign$)[a-z][a-z0-9-]{0,62}$/, zodMessage(phrase('expected-bonus-id')));

const rankingSchema = z.strictObject({
  rule: z.literal('ranking'),
  id: bonusIdSchema,
  needsDemandWithinTarget: z.boolean().describe("No prize if the customers' combined demand ever exceeded a target."),
  classes: z
    .array(
      z.strictObject({
        voltages: z.array(voltageSchema).min(1),
        places: z.int().min(1).max(100_000),
        prize: z.union([z.literal('free-bill'), z.strictObject({ amount: wholeYen, payment: yenPaymentSchema })]),
      }),
    )
    .min(1)
    .max(3)
    .refine(
      (classes) => {
        const voltages = classes.flatMap((each) => each.voltages);
        return new Set(voltages).size === voltages.length;
      },
      zodMessage(phrase('voltage-in-two-classes')),
    ),
});
export type RankingRules = z.infer<typeof rankingSchema>;

const savingDaysSchema = z.strictObject({
  rule: z.literal('saving-days'),
  id: bonusIdSchema,
  consent: z.string().max(63).describe('The presumed consent that a site must be under.'),
  days: z.int().min(1).max(366),
  aboveKwh: positiveDecimal('0.01').describe("A day counts if its events' kWh add up to more than this."),
  amount: wholeYen,
  amountsByPlan: z
    .array(z.strictObject({ plan: planSchema, amount: wholeYen }))
    .max(20)
    .describe('For a contract that is on this plan throughout.'),
  payment: yenPaymentSchema,
});
export type SavingDaysRules = z.infer<typeof savingDaysSchema>;

/** An operator draws up a list of those who earn one, and grants it. */
export type ListedBonus = RankingRules | SavingDaysRules;

const amount = z
  .string({ error: zodMessage(phrase('expected-amount-string')) })
  .regex(/^[1-9]\d{0,8}$/, zodMessage(phrase('expected-positive-amount')));
const month = z.int().min(1).max(12);

const joiningSchema = z
  .strictObject({ rule: z.literal('joining'), id: bonusIdSchema, amount })
  .describe("Once for a contract, on its membership's first day.");

const acceptingSchema = z
  .strictObject({ rule: z.literal('accepting'), id: bonusIdSchema, amount })
  .describe('For each event that was accepted, whatever its result.');

const successSchema = z.strictObject({
  rule: z.literal('success'),
  id: bonusIdSchema,
  times: z.enum(['each', 'first']),
  leastKwh: positiveDecimal('0.1').describe('An event is a success if it counts this much or more.'),
  amount,
});

const tiersSchema = z.strictObject({
  rule: z.literal('tiers'),
  id: bonusIdSchema,
  season: z.strictObject({ fromMonth: month, throughMonth: month }).describe('Every year. It may cross the new year.'),
  tiers: z
    .array(z.strictObject({ leastKwh: positiveDecimal('10'), amount }))
    .min(1)
    .max(20)
    .describe("In rising order. A season's rewarded kWh earn the amount of the highest tier that they reach."),
});
export type TierRules = z.infer<typeof tiersSchema>;

export const bonusSchema = z.discriminatedUnion('rule', [
  rankingSchema,
  savingDaysSchema,
  joiningSchema,
  acceptingSchema,
  successSchema,
  tiersSchema,
]);
export type BonusRules = z.infer<typeof bonusSchema>;

export function isListed(bonus: BonusRules): bonus is ListedBonus {
  return bonus.rule === 'ranking' || bonus.rule === 'saving-days';
}

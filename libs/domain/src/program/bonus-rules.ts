import { z } from 'zod';
import { zodMessage } from '#i18n';
import { planSchema, voltageSchema } from '../contracts/facts';
import { bonusIdSchema, positiveDecimal, seasonSchema, wholeAmount, wholeYen } from './figures';
import { rewardPaymentSchema, yenPaymentSchema } from './payment-rules';
import { phrase } from './phrases';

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
  payment: rewardPaymentSchema.describe("The amounts are in the reward's unit, so this is `points` if that is."),
});
export type SavingDaysRules = z.infer<typeof savingDaysSchema>;

/** An operator draws up a list of those who earn one, and grants it. */
export type ListedBonus = RankingRules | SavingDaysRules;

const amount = wholeAmount;

const joiningSchema = z
  .strictObject({
    rule: z.literal('joining'),
    id: bonusIdSchema,
    amount,
    oncePer: z.enum(['contract', 'customer', 'site']).optional().describe('`contract` if left out.'),
  })
  .describe("On a membership's first day.");
export type JoiningRules = z.infer<typeof joiningSchema>;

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
  season: seasonSchema,
  tiers: z
    .array(
      z.strictObject({
        leastKwh: positiveDecimal('10'),
        bound: z
          .enum(['from', 'above'])
          .optional()
          .describe('`above` asks for more than `leastKwh`. `from` if left out.'),
        amount,
      }),
    )
    .min(1)
    .max(20)
    .describe("In rising order. A season's rewarded kWh earn the amount of the highest tier that they reach."),
});
export type TierRules = z.infer<typeof tiersSchema>;

const seasonDaysSchema = z
  .strictObject({
    rule: z.literal('season-days'),
    id: bonusIdSchema,
    season: seasonSchema,
    days: savingDaysSchema.shape.days,
    aboveKwh: savingDaysSchema.shape.aboveKwh,
    amount,
  })
  .describe('Once a season, for saving on this many days. Unlike `saving-days`, it needs no campaign and no list.');
export type SeasonDaysRules = z.infer<typeof seasonDaysSchema>;

export const bonusSchema = z.discriminatedUnion('rule', [
  rankingSchema,
  savingDaysSchema,
  joiningSchema,
  acceptingSchema,
  successSchema,
  tiersSchema,
  seasonDaysSchema,
]);
export type BonusRules = z.infer<typeof bonusSchema>;

export function isListed(bonus: BonusRules): bonus is ListedBonus {
  return bonus.rule === 'ranking' || bonus.rule === 'saving-days';
}

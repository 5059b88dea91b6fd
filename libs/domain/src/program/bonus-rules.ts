import { z } from 'zod';
import { planSchema, voltageSchema } from '../contracts/facts';
import { positiveDecimal, wholeYen } from './figures';
import { yenPaymentSchema } from './payment-rules';

export const bonusIdSchema = z
  .string()
  .regex(/^(?!campaign$)[a-z][a-z0-9-]{0,62}$/, 'expected a name in lower case other than "campaign", such as "prize"');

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
    .refine((classes) => {
      const voltages = classes.flatMap((each) => each.voltages);
      return new Set(voltages).size === voltages.length;
    }, 'a voltage belongs to one class'),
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

export const bonusSchema = z.discriminatedUnion('rule', [rankingSchema, savingDaysSchema]);
export type BonusRules = z.infer<typeof bonusSchema>;

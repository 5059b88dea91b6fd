import { z } from 'zod';

const monthsAfter = z.int().min(0).max(12);

const discountSchema = z.strictObject({
  method: z.literal('discount'),
  firstBill: z
    .strictObject({ monthsAfter, ifReadOnTheFirst: monthsAfter })
    .nullable()
    .describe("Counted from the period's month. Null for the next bill."),
  reduces: z.enum(['whole-bill', 'all-but-levy', 'basic-and-energy']),
  excess: z
    .enum(['lapses', 'all-by-transfer', 'carries-over'])
    .describe('What happens to a credit that is larger than the bill.'),
  atEnd: z
    .enum(['forfeited-with-supply', 'forfeited-with-membership', 'zero-without-whole-bill', 'transferred'])
    .describe('What happens to a credit that is still open when the contract ends.'),
});
export type Discount = z.infer<typeof discountSchema>;

const transfer = z.strictObject({ method: z.literal('transfer') });
const points = z.strictObject({ method: z.literal('points') });

export const rewardPaymentSchema = z.discriminatedUnion('method', [discountSchema, transfer, points]);
export const yenPaymentSchema = z.discriminatedUnion('method', [discountSchema, transfer]);

/** A free bill is only ever a ranking's prize, so no document names it as a payment. */
export type Payment = z.infer<typeof rewardPaymentSchema> | { method: 'free-bill' };

export const BY_TRANSFER: Payment = { method: 'transfer' };

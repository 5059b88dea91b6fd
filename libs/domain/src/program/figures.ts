import { z } from 'zod';

export const positiveDecimal = (example: string): z.ZodString =>
  z
    .string({ error: `expected a decimal in a string, such as "${example}"` })
    .regex(
      /^(?=.*[1-9])\d{1,6}(\.\d{1,3})?$/,
      `expected a decimal above zero with at most 3 places, such as "${example}"`,
    );

export const wholeYen = z
  .string({ error: 'expected whole yen in a string, such as "1000"' })
  .regex(/^[1-9]\d{0,8}$/, 'expected whole yen above zero, such as "1000"');

export const timeOfDay = z
  .string()
  .regex(/^(([01]\d|2[0-3]):[03]0|24:00)$/, 'expected a time on the half hour, such as "06:00"');

const roundingMode = z.enum(['down', 'half-up']);
export const energyRounding = z.strictObject({ mode: roundingMode, toKwh: positiveDecimal('0.1') });
export const moneyRounding = z.strictObject({ mode: roundingMode, to: positiveDecimal('1') });
export const yenRounding = z.strictObject({ mode: roundingMode, to: wholeYen });

import { z } from 'zod';
import { zodMessage } from '#i18n';
import { phrase } from './phrases';

export const positiveDecimal = (example: string): z.ZodString =>
  z
    .string({ error: zodMessage(phrase('expected-figure-string', { example })) })
    .regex(/^(?=.*[1-9])\d{1,6}(\.\d{1,3})?$/, zodMessage(phrase('expected-positive-decimal', { example })));

export const wholeYen = z
  .string({ error: zodMessage(phrase('expected-yen-string')) })
  .regex(/^[1-9]\d{0,8}$/, zodMessage(phrase('expected-positive-yen')));

/** In the reward's unit. */
export const wholeAmount = z
  .string({ error: zodMessage(phrase('expected-amount-string')) })
  .regex(/^[1-9]\d{0,8}$/, zodMessage(phrase('expected-positive-amount')));

export const bonusIdSchema = z
  .string()
  .regex(/^(?!campaign$)[a-z][a-z0-9-]{0,62}$/, zodMessage(phrase('expected-bonus-id')));

export const monthNumber = z.int().min(1).max(12);
export const seasonSchema = z
  .strictObject({ fromMonth: monthNumber, throughMonth: monthNumber })
  .describe('Every year. It may cross the new year.');

export const timeOfDay = z.string().regex(/^(([01]\d|2[0-3]):[03]0|24:00)$/, zodMessage(phrase('expected-half-hour')));

const roundingMode = z.enum(['down', 'half-up']);
export const energyRounding = z.strictObject({ mode: roundingMode, toKwh: positiveDecimal('0.1') });
export const moneyRounding = z.strictObject({ mode: roundingMode, to: positiveDecimal('1') });
export const yenRounding = z.strictObject({ mode: roundingMode, to: wholeYen });

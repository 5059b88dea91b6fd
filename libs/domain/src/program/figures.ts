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

export const timeOfDay = z.string().regex(/^(([01]\d|2[0-3]):[03]0|24:00)$/, zodMessage(phrase('expected-half-hour')));

const roundingMode = z.enum(['down', 'half-up']);
export const energyRounding = z.strictObject({ mode: roundingMode, toKwh: positiveDecimal('0.1') });
export const moneyRounding = z.strictObject({ mode: roundingMode, to: positiveDecimal('1') });
export const yenRounding = z.strictObject({ mode: roundingMode, to: wholeYen });

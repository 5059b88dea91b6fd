import DecimalJs from 'decimal.js';
import { remember } from '../memory';

/** `down` is toward zero, and `half-up` takes a half away from zero. */
export type RoundingMode = 'down' | 'half-up';

/** The whole number that `dividend / divisor` rounds to, for a positive divisor. All energy rounds here. */
export function divideAndRound(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  if (mode === 'down') return dividend / divisor;
  const half = dividend < 0n ? -divisor : divisor;
  return (2n * dividend + half) / (2n * divisor);
}

/**
 * Sums and products of our amounts fit in this precision, so they are exact. A quotient is cut off, never rounded up,
 * so it cannot cross the boundary that a later rounding tests.
 */
export const Decimal = DecimalJs.clone({ precision: 100, rounding: DecimalJs.ROUND_DOWN });
export type Decimal = DecimalJs;

export const ZERO = new Decimal(0);

/** decimal.js takes a whole number below this as it is, and any other by way of its text. */
const SMALL = 10_000_000n;

export function decimalOf(whole: bigint): Decimal {
  return new Decimal(whole < SMALL && whole > -SMALL ? Number(whole) : whole);
}

const terms = new Map<string, Decimal>();

/** A price, a rate or a step of a program's terms. A million rewards share a few, so each is parsed once. */
export function termOf(text: string): Decimal {
  return terms.get(text) ?? remember(terms, text, new Decimal(text));
}

export interface MoneyRounding {
  readonly mode: RoundingMode;
  readonly to: string;
}

/** All money rounds here. */
export function roundMoney(amount: Decimal, { mode, to }: MoneyRounding): Decimal {
  return amount.toNearest(termOf(to), mode === 'down' ? Decimal.ROUND_DOWN : Decimal.ROUND_HALF_UP);
}

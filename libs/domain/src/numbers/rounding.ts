import DecimalJs from 'decimal.js';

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

export interface MoneyRounding {
  readonly mode: RoundingMode;
  readonly to: string;
}

/** All money rounds here. */
export function roundMoney(amount: Decimal, { mode, to }: MoneyRounding): Decimal {
  return amount.toNearest(to, mode === 'down' ? Decimal.ROUND_DOWN : Decimal.ROUND_HALF_UP);
}

import { sum } from '../lists';
import type { Measurement } from '../measurement/measure';
import { formatScaled } from '../numbers/kwh-text';
import { Decimal, divideAndRound } from '../numbers/rounding';

/** A baseline and the use that it stood for, over an event's hours. In thousandths of a Wh, so that sums are integers. */
interface Comparison {
  readonly baselineMilliWh: bigint;
  readonly actualMilliWh: bigint;
}

export function comparisonOf({ baseline, quantity }: Extract<Measurement, { status: 'measured' }>): Comparison {
  return {
    baselineMilliWh: divideAndRound(
      BigInt(sum(baseline.baselineParts)) * 1000n,
      BigInt(baseline.partsPerWh),
      'half-up',
    ),
    actualMilliWh: BigInt(sum(quantity.actualWh)) * 1000n,
  };
}

/** How far some baselines were from the use that they stood for. */
export class BaselineErrors implements Comparison {
  count = 0;
  baselineMilliWh = 0n;
  actualMilliWh = 0n;
  private sumOfSquares = 0n;

  add({ baselineMilliWh, actualMilliWh }: Comparison): void {
    this.count += 1;
    this.baselineMilliWh += baselineMilliWh;
    this.actualMilliWh += actualMilliWh;
    this.sumOfSquares += (baselineMilliWh - actualMilliWh) ** 2n;
  }

  get baselineKwh(): string {
    return inKwh(this.baselineMilliWh);
  }

  get actualKwh(): string {
    return inKwh(this.actualMilliWh);
  }

  /** The mean error, to the mean use. Above zero, the baseline overstates. */
  get biasPercent(): string | null {
    return percentOf(new Decimal(this.baselineMilliWh - this.actualMilliWh), new Decimal(this.actualMilliWh));
  }

  /** The root of the mean squared error, to the mean use. */
  get rrmsePercent(): string | null {
    return percentOf(new Decimal(this.sumOfSquares * BigInt(this.count)).sqrt(), new Decimal(this.actualMilliWh));
  }
}

/** Null where the whole is not above zero, as at a site that exports. */
export function percentOf(part: Decimal, whole: Decimal): string | null {
  return whole.greaterThan(0)
    ? part.times(100).dividedBy(whole).toDecimalPlaces(2, Decimal.ROUND_HALF_UP).toFixed()
    : null;
}

function inKwh(milliWh: bigint): string {
  return formatScaled(divideAndRound(milliWh, 1000n, 'half-up'), 3);
}

import { formatScaled, parseKwh } from './kwh-text';
import { Decimal, decimalOf, divideAndRound, type RoundingMode } from './rounding';

export interface EnergyRounding {
  readonly mode: RoundingMode;
  readonly toKwh: string;
}

/** An exact quantity of energy: `parts / partsPerWh` Wh. A baseline is a mean of means, which no decimal holds. */
export class Energy {
  static readonly ZERO = new Energy(0n, 1n);

  private constructor(
    readonly parts: bigint,
    readonly partsPerWh: bigint,
  ) {}

  static of(parts: number | bigint, partsPerWh: number): Energy {
    return new Energy(BigInt(parts), BigInt(partsPerWh));
  }

  static ofKwh(text: string): Energy {
    return Energy.of(parseKwh(text), 1);
  }

  static sum(all: readonly Energy[]): Energy {
    return all.reduce((total, each) => total.plus(each), Energy.ZERO);
  }

  plus(other: Energy): Energy {
    if (other.partsPerWh === this.partsPerWh) return new Energy(this.parts + other.parts, this.partsPerWh);
    const shared = greatestCommonDivisor(this.partsPerWh, other.partsPerWh);
    const parts = this.parts * (other.partsPerWh / shared) + other.parts * (this.partsPerWh / shared);
    return new Energy(parts, (this.partsPerWh * other.partsPerWh) / shared);
  }

  minus({ parts, partsPerWh }: Energy): Energy {
    return this.plus(new Energy(-parts, partsPerWh));
  }

  isLessThan(other: Energy): boolean {
    return this.parts * other.partsPerWh < other.parts * this.partsPerWh;
  }

  /** Keeps `partsPerWh`, so that rounded and unrounded parts still add up. */
  round(rounding: EnergyRounding | null): Energy {
    if (rounding === null) return this;
    const step = BigInt(parseKwh(rounding.toKwh)) * this.partsPerWh;
    return new Energy(divideAndRound(this.parts, step, rounding.mode) * step, this.partsPerWh);
  }

  /** This energy in the parts of `whole`, a sum that includes it. */
  partsOf(whole: Energy): Decimal {
    return decimalOf((this.parts * whole.partsPerWh) / this.partsPerWh);
  }

  /** For an estimate, which is never paid. */
  toDecimalKwh(): Decimal {
    return new Decimal(this.parts).dividedBy(this.partsPerWh * 1000n);
  }

  /** For display: half up to `places` decimals. */
  toKwh(places = 3): string {
    if (this.parts === 0n) return '0';
    const scaled = divideAndRound(this.parts * BigInt(10 ** places), this.partsPerWh * 1000n, 'half-up');
    return formatScaled(scaled, places);
  }

  /** In lowest terms: `109/20`, or `5`. */
  toKwhFraction(): string {
    const partsPerKwh = this.partsPerWh * 1000n;
    const shared = greatestCommonDivisor(this.parts < 0n ? -this.parts : this.parts, partsPerKwh);
    const numerator = String(this.parts / shared);
    return shared === partsPerKwh ? numerator : `${numerator}/${partsPerKwh / shared}`;
  }
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}

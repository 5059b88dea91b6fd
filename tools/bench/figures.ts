import { table } from 'table';

export const FULL_SIZE = 100_000;

type Target = readonly [bound: 'at least' | 'at most', value: number];

const show = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** What was measured, beside its target. */
export class Figures {
  private readonly rows = [['', 'Measured', 'Target', '']];

  constructor(private readonly sites: number) {}

  /** At another size, a target says nothing. */
  add(what: string, value: number, unit: string, atFullSize?: Target): void {
    const target = this.sites === FULL_SIZE ? atFullSize : undefined;
    const isMet = target && (target[0] === 'at least' ? value >= target[1] : value <= target[1]);
    const verdict = target === undefined ? ['', ''] : [`${target[0]} ${show(target[1])}`, isMet ? 'met' : 'MISSED'];
    this.rows.push([what, `${show(value)} ${unit}`, ...verdict]);
    // The table comes an hour later, and only if every part succeeds.
    console.error(`= ${what}: ${show(value)} ${unit}`);
  }

  toString(): string {
    return table(this.rows, { drawHorizontalLine: (index, size) => index <= 1 || index === size });
  }
}

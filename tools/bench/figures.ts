import { table } from 'table';

type Target = readonly [bound: 'at least' | 'at most', value: number];

const show = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** What was measured, beside its target. */
export class Figures {
  private readonly rows = [['', 'Measured', 'Target', '']];

  add(what: string, value: number, unit: string, target?: Target): void {
    const isMet = target && (target[0] === 'at least' ? value >= target[1] : value <= target[1]);
    const verdict = target === undefined ? ['', ''] : [`${target[0]} ${show(target[1])}`, isMet ? 'met' : 'MISSED'];
    this.rows.push([what, `${show(value)} ${unit}`, ...verdict]);
  }

  toString(): string {
    return table(this.rows, { drawHorizontalLine: (index, size) => index <= 1 || index === size });
  }
}

import { z } from 'zod';
import { groupBy } from '../lists';
import { type Measurement, MEASUREMENT_STATUSES } from '../measurement/measure';
import { type Comparison, isComparison } from '../monthly/comparison';
import { Energy } from '../numbers/energy';

export const eventSumSchema = z.object({
  area: z.string(),
  figure: z
    .enum([...MEASUREMENT_STATUSES, 'quantity', 'baseline', 'actual'])
    .describe('A status counts sites. The others are energy, in parts of a Wh.'),
  slot: z.int().describe('From 0 within the event.'),
  partsPerWh: z.int(),
  total: z.string(),
});
export type EventSum = z.infer<typeof eventSumSchema>;
type Figure = EventSum['figure'];

/** A bigint for each addition would cost more than the measurement, so it is used only where a number could lose a digit. */
class Total {
  large = 0n;
  private small = 0;

  add(value: number): void {
    if (Number.isSafeInteger(this.small + value)) this.small += value;
    else this.large += BigInt(value);
  }

  toString(): string {
    return String(this.large + BigInt(this.small));
  }
}

/** What some new measurements of one event add to its sums, and what those that they replace take away. */
export class SumChanges {
  private readonly byArea = new Map<string, { figure: Figure; partsPerWh: number; totals: Total[] }[]>();

  constructor(soFar: readonly EventSum[] = []) {
    for (const { area, figure, slot, partsPerWh, total } of soFar) {
      (this.totalsOf(area, figure, partsPerWh)[slot] ??= new Total()).large += BigInt(total);
    }
  }

  /** A month's comparison has no sums. */
  replace(area: string, last: Measurement | Comparison | null, next: Measurement | Comparison | null): void {
    if (last !== null && !isComparison(last)) this.count(area, last, -1);
    if (next !== null && !isComparison(next)) this.count(area, next, 1);
  }

  get rows(): EventSum[] {
    return [...this.byArea].flatMap(([area, sums]) =>
      sums.flatMap(({ figure, partsPerWh, totals }) =>
        totals.map((total, slot) => ({ area, figure, slot, partsPerWh, total: String(total) })),
      ),
    );
  }

  private count(area: string, measurement: Measurement, sign: 1 | -1): void {
    const add = (figure: Figure, partsPerWh: number, bySlot: readonly number[]): void => {
      const totals = this.totalsOf(area, figure, partsPerWh);
      bySlot.forEach((value, slot) => (totals[slot] ??= new Total()).add(sign * value));
    };
    add(measurement.status, 1, [1]);
    if (measurement.status !== 'measured') return;
    const { baseline, quantity } = measurement;
    add('quantity', baseline.partsPerWh, [quantity.eventParts]);
    add('baseline', baseline.partsPerWh, baseline.baselineParts);
    add('actual', 1, quantity.actualWh);
  }

  private totalsOf(area: string, figure: Figure, partsPerWh: number): Total[] {
    let sums = this.byArea.get(area);
    if (sums === undefined) this.byArea.set(area, (sums = []));
    let sum = sums.find((each) => each.figure === figure && each.partsPerWh === partsPerWh);
    if (sum === undefined) sums.push((sum = { figure, partsPerWh, totals: [] }));
    return sum.totals;
  }
}

/** One event's sums. */
export class EventSums {
  private readonly byFigure: ReadonlyMap<Figure, readonly EventSum[]>;

  constructor(readonly rows: readonly EventSum[]) {
    this.byFigure = groupBy(rows, ({ figure }) => figure);
  }

  /** Of the areas that have a measured site. */
  get byArea(): [area: string, sums: EventSums][] {
    return [...groupBy(this.rows, ({ area }) => area)]
      .map(([area, rows]): [string, EventSums] => [area, new EventSums(rows)])
      .filter(([, sums]) => sums.sites('measured') > 0);
  }

  sites(status: Measurement['status']): number {
    return (this.byFigure.get(status) ?? []).reduce((sites, { total }) => sites + Number(total), 0);
  }

  /** Those whose readings are no longer awaited. */
  get knownSites(): number {
    return this.sites('measured') + this.sites('no-baseline') + this.sites('not-accepted');
  }

  energy(figure: Exclude<Figure, Measurement['status']>, slot = 0): Energy {
    const sums = this.byFigure.get(figure)?.filter((sum) => sum.slot === slot) ?? [];
    return Energy.sum(sums.map(({ total, partsPerWh }) => Energy.of(BigInt(total), partsPerWh)));
  }
}

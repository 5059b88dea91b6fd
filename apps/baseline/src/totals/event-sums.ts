import { type Comparison, Energy, groupBy, isComparison, type Measurement } from '#domain';

/** A status counts sites. The others are energy, in parts of a Wh. */
type Figure = Measurement['status'] | 'quantity' | 'baseline' | 'actual';

export interface Sum {
  readonly figure: Figure;
  /** From 0 within the event. */
  readonly slot: number;
  readonly partsPerWh: number;
  readonly total: string;
}

/** A bigint for each addition would cost more than the measurement, so it is used only where a number could lose a digit. */
class Total {
  private large = 0n;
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
  private readonly sums: (Omit<Sum, 'slot' | 'total'> & { totals: Total[] })[] = [];

  /** A month's comparison has no sums. */
  replace(last: Measurement | Comparison | null, next: Measurement | Comparison | null): void {
    if (last !== null && !isComparison(last)) this.count(last, -1);
    if (next !== null && !isComparison(next)) this.count(next, 1);
  }

  get asSums(): EventSums {
    return new EventSums(this.toRows(0, 0));
  }

  toRows(eventKey: number, shard: number): Sum[] {
    return this.sums.flatMap(({ figure, partsPerWh, totals }) =>
      totals.map((total, slot) => ({ eventKey, shard, figure, slot, partsPerWh, total: String(total) })),
    );
  }

  private count(measurement: Measurement, sign: 1 | -1): void {
    this.add(measurement.status, 1, [1], sign);
    if (measurement.status !== 'measured') return;
    const { baseline, quantity } = measurement;
    this.add('quantity', baseline.partsPerWh, [quantity.eventParts], sign);
    this.add('baseline', baseline.partsPerWh, baseline.baselineParts, sign);
    this.add('actual', 1, quantity.actualWh, sign);
  }

  private add(figure: Figure, partsPerWh: number, bySlot: readonly number[], sign: 1 | -1): void {
    let sum = this.sums.find((each) => each.figure === figure && each.partsPerWh === partsPerWh);
    if (sum === undefined) this.sums.push((sum = { figure, partsPerWh, totals: [] }));
    const { totals } = sum;
    bySlot.forEach((value, slot) => (totals[slot] ??= new Total()).add(sign * value));
  }
}

/** One event's sums, over all shards. */
export class EventSums {
  private readonly byFigure: ReadonlyMap<Figure, readonly Sum[]>;

  constructor(sums: readonly Sum[]) {
    this.byFigure = groupBy(sums, ({ figure }) => figure);
  }

  sites(status: Measurement['status']): number {
    return Number(this.byFigure.get(status)?.[0]?.total ?? 0);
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

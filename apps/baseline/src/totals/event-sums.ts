import { insertRows, type Sql, type Transaction } from '#database';
import { Energy, groupBy, type Measurement } from '#domain';

/** A status counts sites. The others are energy, in parts of a Wh. */
type Figure = Measurement['status'] | 'quantity' | 'baseline' | 'actual';

interface Sum<Total> {
  readonly figure: Figure;
  /** From 0 within the event. */
  readonly slot: number;
  readonly partsPerWh: number;
  total: Total;
}

/** What some new measurements of one event add to its sums, and what those that they replace take away. */
export class SumChanges {
  private readonly sums = new Map<string, Omit<Sum<never>, 'slot' | 'total'> & { totals: bigint[] }>();

  replace(last: Measurement | null, next: Measurement | null): void {
    if (last !== null) this.count(last, -1);
    if (next !== null) this.count(next, 1);
  }

  toRows(eventKey: number, shard: number): object[] {
    return [...this.sums.values()].flatMap(({ figure, partsPerWh, totals }) =>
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
    const key = figure + String(partsPerWh);
    const sum = this.sums.get(key) ?? { figure, partsPerWh, totals: [] };
    bySlot.forEach((value, slot) => (sum.totals[slot] = (sum.totals[slot] ?? 0n) + BigInt(sign * value)));
    this.sums.set(key, sum);
  }
}

/** The caller holds the shard. */
export function saveSums(
  tx: Transaction,
  shard: number,
  changes: readonly { eventKey: number; sums: SumChanges }[],
): Promise<void> {
  return insertRows(
    tx,
    'event_sums',
    changes.flatMap(({ eventKey, sums }) => sums.toRows(eventKey, shard)),
    'ON CONFLICT (event_key, shard, figure, slot, parts_per_wh) DO UPDATE SET total = event_sums.total + excluded.total',
  );
}

/** One event's sums, over all shards. */
export class EventSums {
  private constructor(private readonly byFigure: ReadonlyMap<Figure, readonly Sum<string>[]>) {}

  static async load(sql: Sql, eventKey: number): Promise<EventSums> {
    const sums = await sql.rows<Sum<string>>(
      'SELECT figure, slot, parts_per_wh, sum(total) AS total FROM event_sums WHERE event_key = $1 GROUP BY 1, 2, 3',
      [eventKey],
    );
    return new EventSums(groupBy(sums, ({ figure }) => figure));
  }

  sites(status: Measurement['status']): number {
    return Number(this.byFigure.get(status)?.[0]?.total ?? 0);
  }

  energy(figure: Exclude<Figure, Measurement['status']>, slot = 0): Energy {
    const sums = this.byFigure.get(figure)?.filter((sum) => sum.slot === slot) ?? [];
    return Energy.sum(sums.map(({ total, partsPerWh }) => Energy.of(BigInt(total), partsPerWh)));
  }
}

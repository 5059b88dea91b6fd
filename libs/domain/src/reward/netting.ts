import { groupBy } from '../lists';
import { Energy } from '../numbers/energy';
import { Decimal } from '../numbers/rounding';
import type { Direction } from '../program/program';
import type { IsoDate } from '../time/dates';
import type { PricedQuantity } from './reward';

export interface NettableQuantity extends PricedQuantity {
  readonly date: IsoDate;
  readonly direction: Direction;
  /** Above zero only in a program that nets by the day. */
  readonly shortfall: Energy;
}

/**
 * Takes each day's shortfalls off that day's other events in the same direction, the cheapest first, which is the order
 * that costs the member least. What is left of a shortfall goes no further than its day.
 */
export function netByDay<Event extends NettableQuantity>(events: readonly Event[]): readonly Event[] {
  if (events.every(({ shortfall }) => shortfall.parts === 0n)) return events;
  const netted = new Map<Event, Energy>();

  for (const ofDay of groupBy(events, ({ date, direction }) => `${date} ${direction}`).values()) {
    let owed = Energy.sum(ofDay.map(({ shortfall }) => shortfall));
    for (const event of ofDay.toSorted((a, b) => new Decimal(a.unitPrice).comparedTo(b.unitPrice))) {
      const taken = owed.isLessThan(event.energy) ? owed : event.energy;
      netted.set(event, event.energy.minus(taken));
      owed = owed.minus(taken);
    }
  }
  return events.map((event) => ({ ...event, energy: netted.get(event) ?? event.energy }));
}

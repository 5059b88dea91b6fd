import { groupBy } from '../lists';
import { Energy, type EnergyRounding } from '../numbers/energy';
import { termOf } from '../numbers/rounding';
import type { Direction, RewardRules } from '../program/program';
import type { IsoDate } from '../time/dates';

export interface PricedQuantity {
  readonly energy: Energy;
  readonly unitPrice: string;
}

export interface NettableQuantity extends PricedQuantity {
  readonly date: IsoDate;
  readonly direction: Direction;
  /** Above zero only where the event went the wrong way, under terms that net events. */
  readonly shortfall: Energy;
  /** By the terms that it was called under. If not, its shortfall goes no further than its day and its direction. */
  readonly isNettedOverPeriod: boolean;
}

/** A period's events after each step, in their order. */
export interface Netting<Event> {
  readonly afterDays: readonly Event[];
  readonly afterDayRounding: readonly Event[];
  readonly counted: readonly Event[];
}

export function netEvents<Event extends NettableQuantity>(
  { dayRounding }: Pick<RewardRules, 'dayRounding'>,
  events: readonly Event[],
): Netting<Event> {
  const afterDays = netWithin(events, (event) => !event.isNettedOverPeriod && `${event.date} ${event.direction}`);
  const afterDayRounding = dayRounding ? roundDays(dayRounding, afterDays) : afterDays;
  return { afterDays, afterDayRounding, counted: netWithin(afterDayRounding, (event) => event.isNettedOverPeriod) };
}

/** What they saved, less what they went the wrong way. */
export function signedSumOf(events: readonly Pick<NettableQuantity, 'energy' | 'shortfall'>[]): Energy {
  return Energy.sum(events.map(({ energy, shortfall }) => energy.minus(shortfall)));
}

/** Takes each group's shortfalls off its other events. What is left of them is dropped, so nobody owes anything. */
function netWithin<Event extends NettableQuantity>(
  events: readonly Event[],
  groupOf: (event: Event) => string | boolean,
): readonly Event[] {
  if (events.every(({ shortfall }) => shortfall.parts === 0n)) return events;
  return changeGroups(events, groupOf, (group) =>
    takeFromCheapest(group, Energy.sum(group.map(({ shortfall }) => shortfall))).map((energy) => ({
      energy,
      shortfall: Energy.ZERO,
    })),
  );
}

/** A day's sum is rounded, whatever its sign. Of several events, the cheapest bear the difference. */
function roundDays<Event extends NettableQuantity>(rounding: EnergyRounding, events: readonly Event[]): Event[] {
  return changeGroups(
    events,
    ({ date }) => date,
    (ofDay) => {
      const sum = signedSumOf(ofDay);
      const cut = sum.minus(sum.round(rounding));
      if (sum.parts >= 0n) return takeFromCheapest(ofDay, cut).map((energy) => ({ energy }));
      // Shortfalls have no price, and are pooled in the end, so it does not matter which of them changes.
      const first = ofDay.find(({ shortfall }) => shortfall.parts > 0n);
      return ofDay.map((event) => (event === first ? { shortfall: event.shortfall.plus(cut) } : {}));
    },
  );
}

/** The events' energies less `owed`, which may be negative. The cheapest first is the order that costs the member least. */
function takeFromCheapest(events: readonly PricedQuantity[], owed: Energy): Energy[] {
  const left = new Map<PricedQuantity, Energy>();
  let rest = owed;
  for (const event of events.toSorted((a, b) => termOf(a.unitPrice).comparedTo(termOf(b.unitPrice)))) {
    if (event.energy.parts === 0n) continue;
    const taken = rest.isLessThan(event.energy) ? rest : event.energy;
    left.set(event, event.energy.minus(taken));
    rest = rest.minus(taken);
  }
  return events.map((event) => left.get(event) ?? event.energy);
}

/** An event whose group is `false` stays as it is. */
function changeGroups<Event extends NettableQuantity>(
  events: readonly Event[],
  groupOf: (event: Event) => string | boolean,
  change: (group: readonly Event[]) => Partial<Pick<NettableQuantity, 'energy' | 'shortfall'>>[],
): Event[] {
  const changes = new Map<Event, Partial<NettableQuantity> | undefined>();
  for (const [key, group] of groupBy(events, groupOf)) {
    if (key === false) continue;
    const changed = change(group);
    group.forEach((event, index) => changes.set(event, changed[index]));
  }
  return events.map((event) => ({ ...event, ...changes.get(event) }));
}

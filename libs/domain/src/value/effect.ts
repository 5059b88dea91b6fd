import { EventSums } from '../evaluation/event-sums';
import { parseEventTime } from '../events/event';
import type { PeakHour } from '../market/peak-hours';
import { Decimal, ZERO } from '../numbers/rounding';
import { fiscalYearOf } from '../time/dates';
import { parseSlotBoundary, type Slot, slotsBetween } from '../time/slot';
import type { Appraisal, EventFacts } from './facts';

export const BASES = ['control-group', 'like-days', 'baseline'] as const;
export type Basis = (typeof BASES)[number];

/** One slot of one area. `kwh` is how much less was used. */
interface Cell {
  readonly area: string;
  readonly slot: Slot;
  readonly baselineKwh: Decimal;
  readonly kwh: Decimal;
}

type Measured = Appraisal & Pick<EventFacts, 'date' | 'start' | 'end' | 'direction'>;

export interface RealCells {
  readonly basis: Basis;
  readonly cells: readonly Cell[];
  /** Half the width of a control group's interval, spread as its figure is. */
  readonly margin: readonly Cell[];
}

export function cellsOf(event: Measured): Cell[] {
  const { startSlot, endSlot } = parseEventTime(event);
  return new EventSums(event.sums).byArea.flatMap(([area, sums]) =>
    slotsBetween(startSlot, endSlot).map((slot, index) => {
      const baseline = sums.energy('baseline', index);
      const kwh = baseline.minus(sums.energy('actual', index)).toDecimalKwh();
      return { area, slot, baselineKwh: baseline.toDecimalKwh(), kwh };
    }),
  );
}

/** What was really saved, by the best evidence that there is. */
export function realCellsOf(event: Measured, cells: readonly Cell[] = cellsOf(event)): RealCells {
  const { control, likeDays, direction } = event;
  const weightOf = ({ baselineKwh }: Cell): Decimal => baselineKwh.abs();
  const weight = Decimal.sum(0, ...cells.map(weightOf));
  if (control !== null && weight.greaterThan(0)) {
    // A control group gives one figure for the whole event.
    const spread = (kwh: Decimal): Cell[] =>
      cells.map((cell) => ({ ...cell, kwh: kwh.times(weightOf(cell)).dividedBy(weight) }));
    return {
      basis: 'control-group',
      cells: spread(new Decimal(control.kwh).times(direction === 'down' ? 1 : -1)),
      margin: spread(new Decimal(control.highKwh).minus(control.lowKwh).dividedBy(2)),
    };
  }
  if (likeDays === null || !new Decimal(likeDays.baselineKwh).greaterThan(0)) {
    return { basis: 'baseline', cells, margin: [] };
  }
  const excess = new Decimal(likeDays.baselineKwh).minus(likeDays.actualKwh).dividedBy(likeDays.baselineKwh);
  const corrected = cells.map((cell) => ({ ...cell, kwh: cell.kwh.minus(cell.baselineKwh.times(excess)) }));
  return { basis: 'like-days', cells: corrected, margin: [] };
}

/** What some events did. All but `peakKw` add up. */
export interface Effect {
  readonly kwh: Decimal;
  /** In the direction that was asked for, like the kW. */
  readonly movedKwh: Decimal;
  readonly hours: number;
  readonly peakKw: Decimal;
  /** Null where a price is missing. */
  readonly avoidedYen: Decimal | null;
  readonly capacityKw: Decimal;
}

export function effectIn(event: EventFacts, cells: readonly Cell[], peakHours: readonly PeakHour[]): Effect {
  const { startSlot, endSlot } = parseEventTime(event);
  const sign = event.direction === 'down' ? 1 : -1;
  const kwhIn = (some: readonly Cell[]): Decimal => Decimal.sum(0, ...some.map(({ kwh }) => kwh));
  const bySlot = slotsBetween(startSlot, endSlot).map((slot) => kwhIn(cells.filter((cell) => cell.slot === slot)));
  const worth = cells.map(({ area, slot, kwh }) => {
    const price = event.prices[area]?.[slot - startSlot] ?? null;
    return price === null ? null : kwh.times(price);
  });
  return {
    kwh: kwhIn(cells),
    movedKwh: kwhIn(cells).times(sign),
    hours: cells.length === 0 ? 0 : (endSlot - startSlot) / 2,
    peakKw: Decimal.max(...bySlot.map((kwh) => kwh.times(2 * sign))),
    avoidedYen: sumIfKnown(worth),
    capacityKw: Decimal.sum(0, ...cells.map((cell) => capacityKwOf(event.date, cell, peakHours))),
  };
}

/** A share follows the mean of all of a year's peak hours in an area, with or without an event. */
function capacityKwOf(date: string, { area, slot, kwh }: Cell, peakHours: readonly PeakHour[]): Decimal {
  if (!peakHours.some((hour) => hour.date === date)) return ZERO;
  const named = new Set(
    peakHours
      .filter((hour) => hour.area === area && fiscalYearOf(hour.date) === fiscalYearOf(date))
      .flatMap((hour) =>
        slotsBetween(parseSlotBoundary(hour.start), parseSlotBoundary(hour.end)).map((each) => `${hour.date} ${each}`),
      ),
  );
  return named.has(`${date} ${slot}`) ? kwh.times(2).dividedBy(named.size) : ZERO;
}

export function addEffects(effects: readonly Effect[]): Effect {
  const sumOf = (name: 'kwh' | 'movedKwh' | 'capacityKw'): Decimal =>
    Decimal.sum(0, ...effects.map((each) => each[name]));
  const peaks = effects.filter(({ hours }) => hours > 0).map(({ peakKw }) => peakKw);
  return {
    kwh: sumOf('kwh'),
    movedKwh: sumOf('movedKwh'),
    hours: effects.reduce((all, { hours }) => all + hours, 0),
    peakKw: peaks.length === 0 ? ZERO : Decimal.max(...peaks),
    avoidedYen: sumIfKnown(effects.map(({ avoidedYen }) => avoidedYen)),
    capacityKw: sumOf('capacityKw'),
  };
}

export function sumIfKnown(parts: readonly (Decimal | null)[]): Decimal | null {
  return parts.every((part) => part !== null) ? Decimal.sum(0, ...parts) : null;
}

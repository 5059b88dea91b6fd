import type { DemandEvent } from '../events/event';
import { type Comparison, isComparison } from '../monthly/comparison';
import { Energy } from '../numbers/energy';
import type { Program } from '../program/program';
import { MISSING } from '../readings/day-readings';
import type { Day } from '../time/day';
import type { Slot } from '../time/slot';
import { type Baseline, computeBaseline } from './baseline';
import { neededSlots } from './needed-slots';
import { computeQuantity, type Quantity } from './quantity';
import { type DaySelection, keptDays, selectReferenceDays } from './reference-days';
import { readSlots, type Site } from './site';

export const MEASUREMENT_STATUSES = ['measured', 'missing-data', 'no-baseline', 'not-accepted'] as const;

/** One site's result for one event, with every step that led to it. Plain data, stored as it is. */
export type Measurement =
  | { readonly status: 'not-accepted' }
  | { readonly status: 'missing-data'; readonly missingSlots: readonly Slot[] }
  | { readonly status: 'no-baseline'; readonly selection: DaySelection }
  | {
      readonly status: 'measured';
      readonly selection: DaySelection;
      readonly baseline: Baseline;
      readonly quantity: Quantity;
    };

export function measure(program: Program, event: DemandEvent, site: Site, isAccepted: boolean): Measurement {
  if (program.events.needsAcceptance && !isAccepted) return { status: 'not-accepted' };

  const slots = neededSlots(program.baseline, event);
  const allSlots = [...slots.adjustment, ...slots.event];
  const eventDayWh = readSlots(site, event.day, allSlots);
  const missingSlots = allSlots.filter((_, index) => eventDayWh[index] === MISSING);
  if (missingSlots.length > 0) return { status: 'missing-data', missingSlots };

  const selection = selectReferenceDays(program.baseline, event, slots, site);
  const days = keptDays(selection);
  if (days.length === 0) return { status: 'no-baseline', selection };

  const baseline = computeBaseline(program.baseline, event, slots, site, days);
  const actualWh = eventDayWh.slice(slots.adjustment.length);
  const quantity = computeQuantity(program.quantity, event.direction, baseline, actualWh);
  return { status: 'measured', selection, baseline, quantity };
}

/** What a measurement comes to, without its steps. */
export interface Outcome {
  readonly status: Measurement['status'];
  /** Oldest first. */
  readonly baselineDays: readonly Day[];
  readonly energy: Energy;
}

export function outcomeOf(measurement: Measurement | Comparison): Outcome {
  if (isComparison(measurement)) {
    return {
      status: measurement.status,
      baselineDays: [],
      energy: Energy.of(measurement.parts, measurement.partsPerWh),
    };
  }
  if (measurement.status !== 'measured') return { status: measurement.status, baselineDays: [], energy: Energy.ZERO };
  return {
    status: 'measured',
    baselineDays: keptDays(measurement.selection).reverse(),
    energy: Energy.of(measurement.quantity.eventParts, measurement.baseline.partsPerWh),
  };
}

/** Where events are netted, what one that went the wrong way takes from the others, in the baseline's parts. */
export function shortfallIn({ quantity: rules }: Program, measurement: Measurement): Energy {
  if (measurement.status !== 'measured') return Energy.ZERO;
  const { quantity, baseline } = measurement;
  const isNetted = rules.negativeIsZero === 'per-day' || rules.negativeIsZero === 'per-period';
  if (!isNetted || quantity.sumParts >= 0) return Energy.ZERO;
  return Energy.of(-quantity.sumParts, baseline.partsPerWh).round(rules.eventRounding);
}

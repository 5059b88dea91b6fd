import { Decimal } from '../numbers/rounding';
import { SLOT_MINUTES } from '../time/slot';
import type { TriggerCondition } from './trigger';

export type MarketCondition = Exclude<TriggerCondition, { kind: 'timetable' }>;

interface Run {
  readonly first: number;
  readonly end: number;
}

/**
 * Of the runs that hold a slot which passes the level, the one that goes furthest beyond it in all. Among equals it is
 * the one with the most such slots, then the shortest, then the earliest. Undefined if no slot passes.
 */
export function bestRunOf(values: readonly string[], when: MarketCondition): Run | undefined {
  const margins = values.map((value) =>
    new Decimal(value).minus(when.level).times(when.kind === 'price-above' ? 1 : -1),
  );
  const passes = (margin: Decimal): boolean =>
    margin.greaterThan(0) || (margin.isZero() && when.kind === 'price-at-floor');
  if (!margins.some(passes)) return undefined;

  let best: (Run & { margin: Decimal; passing: number }) | undefined;
  for (let length = when.leastMinutes / SLOT_MINUTES; length <= when.mostMinutes / SLOT_MINUTES; length += 1) {
    for (let first = 0; first + length <= margins.length; first += 1) {
      const ofRun = margins.slice(first, first + length);
      const passing = ofRun.filter(passes).length;
      if (passing === 0) continue;
      const margin = Decimal.sum(...ofRun);
      if (best === undefined || (margin.comparedTo(best.margin) || passing - best.passing) > 0) {
        best = { first, end: first + length, margin, passing };
      }
    }
  }
  return best && { first: best.first, end: best.end };
}

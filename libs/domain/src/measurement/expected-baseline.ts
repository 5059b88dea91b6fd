import type { EventTime } from '../events/event';
import type { BaselineRules } from '../program/program';
import { type Baseline, computeBaseline } from './baseline';
import { neededSlots } from './needed-slots';
import { type DaySelection, keptDays, selectReferenceDays } from './reference-days';
import type { Site } from './site';

export interface ExpectedBaseline {
  readonly selection: DaySelection;
  /** Null where too few days are usable so far. */
  readonly baseline: Baseline | null;
}

/** What can be known before an event: the days that a measurement would keep, and their mean with no adjustment. */
export function expectBaseline(rules: BaselineRules, event: EventTime, site: Site): ExpectedBaseline {
  const slots = neededSlots(rules, event);
  const selection = selectReferenceDays(rules, event, slots, site);
  const days = keptDays(selection);
  if (days.length === 0) return { selection, baseline: null };
  return {
    selection,
    baseline: computeBaseline({ ...rules, adjustment: null }, event, { ...slots, adjustment: [] }, site, days),
  };
}

import type { EventTime } from '../events/event';
import { sum } from '../lists';
import type { BaselineRules } from '../program/program';
import type { Day } from '../time/day';
import type { Slot } from '../time/slot';
import type { NeededSlots } from './needed-slots';
import { addSlots, hasExported, readSlots, type Site } from './site';

/**
 * The profile is a mean over the kept days, and the adjustment a mean over its slots. Counted in parts of a Wh, with
 * `partsPerWh` = days × slots (24 for High 4 of 5), both are whole numbers, so nothing is rounded.
 */
export interface Baseline {
  readonly partsPerWh: number;
  readonly adjustment: Adjustment | null;
  /** For each event slot. */
  readonly profileParts: readonly number[];
  readonly baselineParts: readonly number[];
}

interface Adjustment {
  /** For each slot of the adjustment window. */
  readonly profileParts: readonly number[];
  readonly actualWh: readonly number[];
  readonly meanParts: number;
}

export function computeBaseline(
  rules: BaselineRules,
  event: EventTime,
  slots: NeededSlots,
  site: Site,
  keptDays: readonly Day[],
): Baseline {
  const slotsInMean = Math.max(slots.adjustment.length, 1);
  const partsPerWh = keptDays.length * slotsInMean;

  function profileIn(window: readonly Slot[]): number[] {
    const parts = window.map(() => 0);
    for (const day of keptDays) addSlots(parts, site, day, window, slotsInMean);
    return parts;
  }

  function adjust(): Adjustment {
    const profileParts = profileIn(slots.adjustment);
    const actualWh = readSlots(site, event.day, slots.adjustment);
    return { profileParts, actualWh, meanParts: (sum(actualWh) * partsPerWh - sum(profileParts)) / slotsInMean };
  }

  const adjustment = rules.adjustment === null ? null : adjust();
  const profileParts = profileIn(slots.event);
  const adjustedParts = profileParts.map((parts) => parts + (adjustment?.meanParts ?? 0));
  const isClamped = adjustedParts.some((parts) => parts < 0) && clamps(rules, event, site);
  const baselineParts = isClamped ? adjustedParts.map((parts) => Math.max(parts, 0)) : adjustedParts;
  return { partsPerWh, adjustment, profileParts, baselineParts };
}

function clamps({ clamp, lookBackDays }: BaselineRules, { day, endSlot }: EventTime, site: Site): boolean {
  if (clamp === 'unless-exporting') return !hasExported(site, day - lookBackDays, day, endSlot);
  return clamp === 'always';
}

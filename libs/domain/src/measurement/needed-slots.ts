import type { EventTime } from '../events/event';
import type { BaselineRules } from '../program/program';
import { type Slot, SLOT_MINUTES, slotsBetween } from '../time/slot';

/** The slots that the event day and each reference day must have. The adjustment's may lie in the day before. */
export interface NeededSlots {
  readonly adjustment: readonly Slot[];
  readonly event: readonly Slot[];
}

export function neededSlots({ adjustment }: BaselineRules, { startSlot, endSlot }: EventTime): NeededSlots {
  const before = (minutes: number): Slot => startSlot - minutes / SLOT_MINUTES;
  return {
    adjustment:
      adjustment === null ? [] : slotsBetween(before(adjustment.fromMinutesBefore), before(adjustment.toMinutesBefore)),
    event: slotsBetween(startSlot, endSlot),
  };
}

/** How many days before an event a reading can still change its measurement. */
export function reachInDays(rules: BaselineRules): number {
  // The oldest reference day's adjustment window may start on the day before it.
  return rules.lookBackDays + 1;
}

import type { DispatchRule } from '../program/dispatch-rules';
import type { Program } from '../program/program';
import { dayTypeOf } from '../time/calendar';
import type { Day } from '../time/day';
import { instantOf, parseSlotBoundary, type Slot, SLOT_MINUTES } from '../time/slot';
import type { EventTime } from './event';

type NoticeRule = Extract<DispatchRule, { rule: 'notice' | 'notice-hours' }>;

/** Its slot can be 48, or below zero. */
export function noticeDueUnder(
  rule: NoticeRule,
  program: Program,
  day: Day,
  startSlot: Slot,
): { day: Day; slot: Slot } {
  if (rule.rule === 'notice-hours') return { day, slot: startSlot - (rule.hours * 60) / SLOT_MINUTES };
  const usualDay = day - (rule.daysBefore ?? 1);
  return rule.afterHolidayBy !== null && dayTypeOf(usualDay, program.baseline.extraHolidays) === 'holiday'
    ? { day: usualDay + 1, slot: parseSlotBoundary(rule.afterHolidayBy) }
    : { day: usualDay, slot: parseSlotBoundary(rule.dayBeforeBy) };
}

/** By when the terms promise to tell members of an event. Undefined where they promise nothing. */
export function noticeDueAt(program: Program, { day, startSlot }: EventTime): Date | undefined {
  const moments = program.events.rules
    .filter((rule) => rule.rule === 'notice' || rule.rule === 'notice-hours')
    .map((rule) => noticeDueUnder(rule, program, day, startSlot))
    .map((due) => instantOf(due.day, due.slot).getTime());
  return moments.length === 0 ? undefined : new Date(Math.min(...moments));
}

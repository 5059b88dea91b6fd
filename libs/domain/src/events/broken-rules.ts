import type { Cause, DispatchRule } from '../program/dispatch-rules';
import type { Program } from '../program/program';
import { brokenScheduleRules, type Schedule } from '../program/schedule';
import { type BrokenRule, hardRule } from '../program/strength';
import { dayTypeOf } from '../time/calendar';
import { formatDay } from '../time/day';
import { formatSlotBoundary, instantOf, parseSlotBoundary, SLOT_MINUTES } from '../time/slot';
import type { EventTime } from './event';

/** A rule is not tested where what it needs is left out: nobody knows when imported history was announced, or why. */
interface Circumstances {
  readonly schedule: Schedule;
  readonly announcedAt?: Date;
  readonly cause?: Cause;
}

export function brokenEventRules(program: Program, event: EventTime, circumstances: Circumstances): BrokenRule[] {
  return [
    ...brokenScheduleRules(program, circumstances.schedule, formatDay(event.day)),
    ...program.events.rules.flatMap((rule) => {
      const reason = whyBroken(rule, program, event, circumstances);
      return reason === undefined ? [] : [{ rule: rule.rule, strength: rule.strength, reason }];
    }),
  ];
}

export function brokenStartRules({ day, startSlot }: EventTime, now: Date): BrokenRule[] {
  if (instantOf(day, startSlot) >= now) return [];
  return [hardRule('future', `${formatDay(day)} ${formatSlotBoundary(startSlot)} has passed`)];
}

function whyBroken(
  rule: DispatchRule,
  program: Program,
  { day, startSlot, endSlot }: EventTime,
  { announcedAt, cause }: Circumstances,
): string | undefined {
  switch (rule.rule) {
    case 'minimum-length':
      if ((endSlot - startSlot) * SLOT_MINUTES >= rule.minutes) return undefined;
      return `an event lasts ${rule.minutes} minutes or more`;
    case 'hours':
      if (startSlot >= parseSlotBoundary(rule.from) && endSlot <= parseSlotBoundary(rule.to)) return undefined;
      return `an event lies within ${rule.from}–${rule.to}`;
    case 'months':
      if (rule.months.includes(Number(formatDay(day).slice(5, 7)))) return undefined;
      return `events are called in the months ${rule.months.join(', ')}`;
    case 'cause':
      if (cause === undefined || rule.causes.includes(cause)) return undefined;
      return `an event is called for one of: ${rule.causes.join(', ')}`;
    case 'notice': {
      const [lastDay, time] =
        rule.afterHolidayBy !== null && dayTypeOf(day - 1, program.baseline.extraHolidays) === 'holiday'
          ? [day, rule.afterHolidayBy]
          : [day - 1, rule.dayBeforeBy];
      if (announcedAt === undefined || announcedAt <= instantOf(lastDay, parseSlotBoundary(time))) return undefined;
      return `notice was due by ${time} on ${formatDay(lastDay)}`;
    }
  }
}

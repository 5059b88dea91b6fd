import type { EventTime } from '../events/event';
import type { Reminders } from '../program/notice-rules';
import { formatSlotBoundary, instantOf, parseSlotBoundary } from '../time/slot';

const MINUTE_MS = 60_000;

export interface Reminder {
  /** Each is sent once. An amendment that moves the start makes the second a new occasion. */
  readonly occasion: string;
  readonly dueAt: Date;
}

/** The last that has fallen due, so that an outage does not end in two at once. None once the event has started. */
export function reminderDue(
  { day, startSlot }: EventTime,
  { eveningBefore, minutesBefore }: Reminders,
  now: Date,
): Reminder | undefined {
  const startsAt = instantOf(day, startSlot);
  const reminders: Reminder[] = [];
  if (eveningBefore !== null) {
    reminders.push({ occasion: 'evening before', dueAt: instantOf(day - 1, parseSlotBoundary(eveningBefore)) });
  }
  if (minutesBefore !== null) {
    const dueAt = new Date(startsAt.getTime() - minutesBefore * MINUTE_MS);
    reminders.push({ occasion: `before ${formatSlotBoundary(startSlot)}`, dueAt });
  }
  return reminders
    .filter(({ dueAt }) => dueAt <= now && now < startsAt)
    .sort((a, b) => a.dueAt.getTime() - b.dueAt.getTime())
    .at(-1);
}

import { z } from 'zod';
import { zodMessage } from '#i18n';
import { timeOfDay } from '../program/figures';
import { phrase } from '../program/phrases';
import { dayOf, instantOf, parseSlotBoundary } from '../time/slot';

export const quietHoursSchema = z
  .strictObject({ from: timeOfDay, until: timeOfDay })
  .refine(({ from, until }) => from.replace('24:', '00:') !== until.replace('24:', '00:'), {
    path: ['until'],
    error: zodMessage(phrase('quiet-hours-have-no-length')),
  });
export type QuietHours = z.infer<typeof quietHoursSchema>;

/** When the quiet hours that are now running end. Undefined outside them. */
export function quietUntil(hours: QuietHours | null, now: Date): Date | undefined {
  if (hours === null) return undefined;
  const [from, until, today] = [parseSlotBoundary(hours.from), parseSlotBoundary(hours.until), dayOf(now)];
  return [today - 1, today]
    .map((day) => ({ starts: instantOf(day, from), ends: instantOf(until > from ? day : day + 1, until) }))
    .find(({ starts, ends }) => starts <= now && now < ends)?.ends;
}

import { type Day, formatDay, InputError } from '#domain';
import type { DayKey } from '#service-kit';

export function assertNoneHasExpired(days: readonly DayKey[], hasExpired: (day: Day) => boolean): void {
  const expired = days.find(({ day }) => hasExpired(day));
  if (expired === undefined) return;
  throw new InputError(`${expired.site} has readings on ${formatDay(expired.day)}, a month that is past its retention`);
}

import { type Day, formatDay, InputError } from '#domain';
import type { DayKey } from '#service-kit';
import { phrase } from '../phrases';

export function assertNoneHasExpired(days: readonly DayKey[], hasExpired: (day: Day) => boolean): void {
  const expired = days.find(({ day }) => hasExpired(day));
  if (expired === undefined) return;
  throw new InputError(phrase('readings-past-retention', { site: expired.site, date: formatDay(expired.day) }));
}

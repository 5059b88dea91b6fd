import { DateTime } from 'luxon';
import { InputError, quote } from '../input-error';
import { remember } from '../memory';
import { phrase } from './phrases';

/** A calendar day in Japan, counted from 1970-01-01, so that `day - 1` is the day before. */
export type Day = number;

export const DAY_MS = 86_400_000;

// Luxon takes microseconds a call, and a million sites share a few dozen dates.
const daysByText = new Map<string, Day>();
const daysBySum = new Map<string, Day>();
const textsByDay = new Map<Day, string>();

export function parseDay(text: string): Day {
  const known = daysByText.get(text);
  if (known !== undefined) return known;

  if (!/^[1-9]\d{3}-\d\d-\d\d$/.test(text)) throw new InputError(phrase('not-a-date', { text: quote(text) }));
  const date = DateTime.fromISO(text, { zone: 'utc', locale: 'en-US' });
  if (!date.isValid) throw new InputError(phrase('no-such-day', { text: quote(text) }));
  return remember(daysByText, text, date.toMillis() / DAY_MS);
}

export function formatDay(day: Day): string {
  return textsByDay.get(day) ?? remember(textsByDay, day, toDateTime(day).toFormat('yyyy-MM-dd'));
}

export function firstDayOfMonth(day: Day): Day {
  return parseDay(`${formatDay(day).slice(0, 7)}-01`);
}

export function firstDayOfNextMonth(day: Day): Day {
  return monthsAfter(firstDayOfMonth(day), 1);
}

export function monthsAfter(day: Day, months: number): Day {
  const key = `${day} ${months}`;
  return daysBySum.get(key) ?? remember(daysBySum, key, toDateTime(day).plus({ months }).toMillis() / DAY_MS);
}

function toDateTime(day: Day): DateTime {
  // A fixed locale, because the machine's may write other digits or count years by era.
  return DateTime.fromMillis(day * DAY_MS, { zone: 'utc', locale: 'en-US' });
}

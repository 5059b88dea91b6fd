import { z } from 'zod';
import { zodMessage } from '#i18n';
import { type Day, formatDay, monthsAfter, parseDay } from './day';
import { phrase } from './phrases';
import { dayOf } from './slot';

/** A day in Japan as `2024-07-24`. Contracts and memberships keep their days so, since such texts sort. */
export type IsoDate = string;

const NOT_A_DATE = zodMessage(phrase('expected-date'));
export const dateSchema = z.iso
  .date({ error: NOT_A_DATE, abort: true })
  .regex(/^[1-9]/, NOT_A_DATE)
  .describe('A day in Japan.');

export const monthSchema = z.string().regex(/^[1-9]\d{3}-(0[1-9]|1[0-2])$/, zodMessage(phrase('expected-month')));

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;
type Weekday = (typeof WEEKDAYS)[number];

const A_MONDAY = parseDay('1000-01-06');
const [FIRST_DAY, LAST_DAY] = [parseDay('1000-01-01'), parseDay('9999-12-31')];

export function dateOf(instant: Date): IsoDate {
  return formatDay(dayOf(instant));
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return toDate(parseDay(date) + days);
}

/** From the 31st, a shorter month gives its last day. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  return toDate(monthsAfter(parseDay(date), months));
}

/** `2024-07`, from a day or a month, and moved on by some months. */
export function monthOf(dateOrMonth: string, monthsLater = 0): string {
  const month = dateOrMonth.slice(0, 7);
  return monthsLater === 0 ? month : addMonths(`${month}-01`, monthsLater).slice(0, 7);
}

/** Stays within years of four digits, which alone sort. Old systems write 9999-12-31 for "never". */
function toDate(day: Day): IsoDate {
  return formatDay(Math.min(Math.max(day, FIRST_DAY), LAST_DAY));
}

export function weekdayOf(day: Day): Weekday {
  return WEEKDAYS[day - mondayOf(day)] as Weekday;
}

export function mondayOf(day: Day): Day {
  return day - ((day - A_MONDAY) % 7);
}

/** It begins in April. */
export function fiscalYearOf(date: IsoDate): number {
  return Number(monthOf(date, -3).slice(0, 4));
}

/** A whole week later, where `date` is that weekday itself. */
export function nextWeekday(date: IsoDate, weekday: Weekday): IsoDate {
  const daysSince = (parseDay(date) - A_MONDAY - WEEKDAYS.indexOf(weekday)) % 7;
  return addDays(date, 7 - daysSince);
}

/** The first such day of a month after `date`. A month that lacks it gives its last day. */
export function nextDayOfMonth(date: IsoDate, dayOfMonth: number): IsoDate {
  const inJanuary = `${date.slice(0, 4)}-01-${String(dayOfMonth).padStart(2, '0')}`;
  const month = Number(date.slice(5, 7));
  const inSameMonth = addMonths(inJanuary, month - 1);
  return inSameMonth > date ? inSameMonth : addMonths(inJanuary, month);
}

export function latestOf(date: IsoDate, ...others: readonly (IsoDate | null)[]): IsoDate {
  return others.reduce<IsoDate>((latest, other) => (other !== null && other > latest ? other : latest), date);
}

/** In order, and each once. */
export function sortedDates(dates: readonly (IsoDate | null)[]): IsoDate[] {
  return [...new Set(dates.filter((date) => date !== null))].sort();
}

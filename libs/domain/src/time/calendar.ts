import { holidays } from '@holiday-jp/holiday_jp';
import { InputError } from '../input-error';
import { type Day, formatDay, parseDay } from './day';
import { phrase } from './phrases';

export type DayType = 'weekday' | 'holiday';

const nationalHolidays = new Set(Object.keys(holidays).map(parseDay));
const FIRST_YEAR = formatDay(Math.min(...nationalHolidays)).slice(0, 4);
const LAST_YEAR = formatDay(Math.max(...nationalHolidays)).slice(0, 4);
const FIRST_DAY = parseDay(`${FIRST_YEAR}-01-01`);
const LAST_DAY = parseDay(`${LAST_YEAR}-12-31`);

const A_SATURDAY = parseDay('1969-12-27');

export function assertInCalendar(day: Day): void {
  if (day < FIRST_DAY || day > LAST_DAY) {
    throw new InputError(
      phrase('outside-holiday-table', { date: formatDay(day), firstYear: FIRST_YEAR, lastYear: LAST_YEAR }),
    );
  }
}

/** Substitute holidays included. */
export function isNationalHoliday(day: Day): boolean {
  assertInCalendar(day);
  return nationalHolidays.has(day);
}

/** `extraHolidays` are a program's own: `2024-08-13` for one day, `12-29` for every year. */
export function dayTypeOf(day: Day, extraHolidays: readonly string[] = []): DayType {
  const isHoliday =
    isNationalHoliday(day) ||
    (day - A_SATURDAY) % 7 < 2 ||
    extraHolidays.some((holiday) => formatDay(day).endsWith(holiday));
  return isHoliday ? 'holiday' : 'weekday';
}

const YEAR_END = ['12-29', '12-30', '12-31', '01-01', '01-02', '01-03'];

function isBusinessDay(day: Day): boolean {
  return dayTypeOf(day, YEAR_END) === 'weekday';
}

/** Banks work through December 30. */
export function isBankDay(day: Day): boolean {
  return dayTypeOf(day, YEAR_END.slice(2)) === 'weekday';
}

/** `count` is from 1. */
export function businessDayOf(month: string, count: number): Day {
  let day = parseDay(`${month}-01`) - 1;
  let found = 0;
  while (found < count) {
    day += 1;
    if (isBusinessDay(day)) found += 1;
  }
  return day;
}

import { instantOf, monthOf, parseDay } from '#domain';

/** The first instant of a month in Japan, and of the next. */
export function boundsOf(month: string): [start: Date, end: Date] {
  const startOf = (each: string): Date => instantOf(parseDay(`${each}-01`), 0);
  return [startOf(month), startOf(monthOf(month, 1))];
}

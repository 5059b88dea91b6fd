import { type Day, daysOfMonth, formatDay, monthlyRewardsIn, monthOf, policyOf, type Program } from '#domain';
import type { ComparedMonth } from '#reporting';

/** Each monthly reward's months that have a day from `first` through `last`. */
function monthsTouching(program: Program, first: Day, last: Day, meteringDay: number | null): ComparedMonth[] {
  const months: ComparedMonth[] = [];
  // A metering period belongs to the month of its last day.
  for (let month = monthOf(formatDay(first)); month <= monthOf(formatDay(last), 1); month = monthOf(month, 1)) {
    for (const rule of monthlyRewardsIn(program, month)) {
      const { firstDay, endDay } = daysOfMonth(rule, month, meteringDay);
      if (endDay > first && firstDay <= last) months.push({ rule, month, meteringDay });
    }
  }
  return months;
}

/** The readings before the first such month are there to be compared with. */
export function monthsInReadings(program: Program, first: Day, last: Day, meteringDay: number | null): ComparedMonth[] {
  return monthsTouching(program, first, last, meteringDay).filter(({ rule, month }) =>
    policyOf(rule).monthsBack.every((back) => daysOfMonth(rule, monthOf(month, -back), meteringDay).endDay > first),
  );
}

export function wholeMonthsIn(program: Program, first: Day, last: Day, meteringDay: number | null): ComparedMonth[] {
  return monthsTouching(program, first, last, meteringDay).filter(({ rule, month }) => {
    const { firstDay, endDay } = daysOfMonth(rule, month, meteringDay);
    return firstDay >= first && endDay - 1 <= last;
  });
}

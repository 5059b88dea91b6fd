import { monthOf } from './dates';

/** Some months of every year. It may cross the new year. */
export interface Season {
  readonly fromMonth: number;
  readonly throughMonth: number;
}

/** From 1 for January, in the season's order. */
export function monthsOfSeason({ fromMonth, throughMonth }: Season): number[] {
  const length = ((throughMonth - fromMonth + 12) % 12) + 1;
  return Array.from({ length }, (_, index) => ((fromMonth - 1 + index) % 12) + 1);
}

export function monthNumberOf(dateOrMonth: string): number {
  return Number(dateOrMonth.slice(5, 7));
}

/** The month in which a day's or a month's season began, if it lies in one. */
export function seasonStartOf(season: Season, dateOrMonth: string): string | undefined {
  const monthsIn = monthsOfSeason(season).indexOf(monthNumberOf(dateOrMonth));
  return monthsIn < 0 ? undefined : monthOf(dateOrMonth, -monthsIn);
}

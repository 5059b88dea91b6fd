import { DateTime, Interval } from 'luxon';

/** A made-up supply point in a grid area. */
export function supplyPoint(area: string, number: number): string {
  return area + String(number).padStart(20, '0');
}

export interface Meter {
  readonly supplyPoint: string;
  /** The kWh of every half hour… */
  readonly usual: string;
  /** …but these, by their start: `2024-07-24 17:00`. */
  readonly except?: Readonly<Record<string, string>>;
}

/** Whole days of readings, as CSV with a row for each half hour. */
export function readingsCsv(from: string, through: string, meters: readonly Meter[]): string {
  const days = Interval.fromDateTimes(dayOf(from), dayOf(through).plus({ days: 1 }));
  const starts = days.splitBy({ minutes: 30 }).map(({ start }) => start?.toFormat('yyyy-MM-dd HH:mm') ?? '');
  const rows = meters.flatMap((meter) =>
    starts.map((start) => [meter.supplyPoint, start, meter.except?.[start] ?? meter.usual].join()),
  );
  return ['supply_point,start,kwh', ...rows].join('\n');
}

function dayOf(date: string): DateTime {
  return DateTime.fromISO(date, { zone: 'utc' });
}

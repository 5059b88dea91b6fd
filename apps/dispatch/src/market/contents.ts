import type { MarketContents } from '#contracts';
import { Decimal, formatDay, groupBy, type Market, type MarketDay, SLOTS_PER_DAY, sum } from '#domain';

type Counts = Pick<MarketContents, 'addedValues' | 'replacedValues' | 'outrankedValues'>;

export function describeSeries(days: readonly MarketDay[]): MarketContents['series'] {
  return [...groupBy(days, ({ series, area }) => `${series} ${area}`)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([, ofSeries]) => {
      const [{ series, area }] = ofSeries;
      const dayNumbers = ofSeries.map(({ day }) => day).sort((a, b) => a - b);
      const [first = 0, last = 0] = [dayNumbers[0], dayNumbers.at(-1)];
      const values = ofSeries.flatMap((day) => day.values.filter((value) => value !== null));
      const distinct = [...new Set(values)].map((value) => new Decimal(value));
      return {
        series,
        area,
        firstDate: formatDay(first),
        lastDate: formatDay(last),
        values: values.length,
        gaps: (last - first + 1) * SLOTS_PER_DAY - values.length,
        lowest: distinct.reduce((a, b) => Decimal.min(a, b)).toFixed(),
        highest: distinct.reduce((a, b) => Decimal.max(a, b)).toFixed(),
      };
    });
}

/** What a file would change, and the days in which it differs from what is held. */
export function compareWith(
  held: Market,
  days: readonly MarketDay[],
  publishedAt: Date,
): Counts & { differing: MarketDay[] } {
  const counts = { addedValues: 0, replacedValues: 0, outrankedValues: 0 };
  const differing = days.filter(({ series, area, day, values }) => {
    const counted = sum(Object.values(counts));
    held.valuesOn(series, area, day).forEach((before, slot) => {
      const value = values[slot] ?? null;
      if (value === null || value === before?.value) return;
      if (before === null) counts.addedValues += 1;
      else counts[before.publishedAt > publishedAt ? 'outrankedValues' : 'replacedValues'] += 1;
    });
    return sum(Object.values(counts)) > counted;
  });
  return { ...counts, differing };
}

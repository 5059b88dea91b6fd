import { z } from 'zod';
import { Decimal } from '../numbers/rounding';
import { timeOfDay } from '../program/figures';
import { dateSchema, monthOf } from '../time/dates';
import { formatDay, parseDay } from '../time/day';
import { formatSlotBoundary } from '../time/slot';
import { type Market, marketAreaSchema } from './market';

export const peakHourSchema = z.strictObject({
  area: marketAreaSchema,
  date: dateSchema,
  start: timeOfDay,
  end: timeOfDay,
});
export type PeakHour = z.infer<typeof peakHourSchema>;

export const monthPeakSchema = z.object({
  month: z.string(),
  peak: peakHourSchema.extend({ demandMw: z.string() }).nullable().describe('Null without any demand of that month.'),
  missingHours: z.int().describe('The real peak may lie in one of these.'),
});
export type MonthPeak = z.infer<typeof monthPeakSchema>;

/** From April: July to September, and December to February. */
const PEAK_MONTHS = [3, 4, 5, 8, 9, 10];

/** The highest hour of each month that decides a retailer's share of the capacity charge. */
export function peaksOf(market: Market, area: string, fiscalYear: number): MonthPeak[] {
  return PEAK_MONTHS.map((later) => {
    const month = monthOf(`${fiscalYear}-04`, later);
    const found: MonthPeak = { month, peak: null, missingHours: 0 };
    for (let day = parseDay(`${month}-01`); day < parseDay(`${monthOf(month, 1)}-01`); day += 1) {
      const values = market.valuesOn('demand', area, day);
      for (let slot = 0; slot < values.length; slot += 2) {
        const demandMw = values[slot]?.value;
        if (demandMw === undefined) found.missingHours += 1;
        else if (new Decimal(demandMw).greaterThan(found.peak?.demandMw ?? 0)) {
          const [start, end] = [formatSlotBoundary(slot), formatSlotBoundary(slot + 2)];
          found.peak = { area, date: formatDay(day), start, end, demandMw };
        }
      }
    }
    return found;
  });
}

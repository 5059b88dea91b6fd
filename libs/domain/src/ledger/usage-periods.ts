import { addDays, type IsoDate } from '../time/dates';
import { parseDay } from '../time/day';
import type { BillFacts } from './bill';

const MEAN_MONTH_DAYS = 30.44;
/** Holidays move a meter reading off its day of the month. */
const MOST_DRIFT_DAYS = 7;

/**
 * Which usage period since the start of supply a bill covers, from 1. Bills may come in any order, or have been the old
 * system's, so this goes by dates. Without the first bill the first period's length is unknown, which can leave two.
 */
export function ordinalOf(
  bill: BillFacts,
  supplyStartsOn: IsoDate,
  others: readonly BillFacts[],
): { least: number; most: number } {
  // Along the bills that follow on each other from the start. Two of one month are a period that billing has split.
  const months = new Set<string>();
  let nextFrom = supplyStartsOn;
  for (const other of others.toSorted((a, b) => a.usageFrom.localeCompare(b.usageFrom))) {
    if (other.usageFrom >= bill.usageFrom || other.usageFrom > nextFrom) break;
    if (other.usageThrough < nextFrom) continue;
    months.add(other.month);
    nextFrom = addDays(other.usageThrough, 1);
  }

  const gapDays = Math.max(parseDay(bill.usageFrom) - parseDay(nextFrom), 0);
  if (months.size > 0 || gapDays === 0) {
    const ordinal = months.add(bill.month).size + Math.round(gapDays / MEAN_MONTH_DAYS);
    return { least: ordinal, most: ordinal };
  }
  const after = (days: number): number => 1 + Math.max(Math.ceil(days / MEAN_MONTH_DAYS), 1);
  return { least: after(gapDays - MOST_DRIFT_DAYS), most: after(gapDays + MOST_DRIFT_DAYS) };
}

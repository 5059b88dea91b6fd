import { z } from 'zod';
import type { Localized } from '#i18n';
import type { Oddity } from '../measurement/oddity';
import type { Site } from '../measurement/site';
import { bonusIdSchema, monthNumber, positiveDecimal, wholeAmount } from '../program/figures';
import type { Day } from '../time/day';

/** What every monthly reward says, whatever it compares a month with. */
export const monthlyTerms = {
  id: bonusIdSchema,
  span: z
    .enum(['calendar-month', 'metering-period'])
    .describe('A metering period belongs to the month of its last day.'),
  months: z.array(monthNumber).min(1).max(12).optional().describe('Every month, if left out.'),
  amount: wholeAmount.nullable().describe('For a month that meets its target.'),
  unitPrice: positiveDecimal('5').nullable().describe('For each kWh that such a month saved.'),
};

/** `endDay` is the first day after them. */
export interface Days {
  readonly firstDay: Day;
  readonly endDay: Day;
}

/** One site's month, with every figure behind its result. Plain data, stored as it is. */
export interface Finding<Workings> {
  readonly status: 'measured' | 'missing-data' | 'no-baseline';
  /** The saving that counts is `parts / partsPerWh` Wh: none, unless the target was met. */
  readonly parts: number;
  readonly partsPerWh: number;
  /** Those whose missing readings have changed it. */
  readonly lackingDays: readonly Day[];
  /** What a close's preview points out before it is paid. */
  readonly oddity?: Oddity;
  readonly peakWh?: number;
  readonly workings: Workings;
}

/** The pages and the command show this as it is, so a new policy needs no page. */
export interface FindingInWords {
  readonly sentence: Localized;
  readonly figures: readonly {
    readonly name: string;
    readonly label: Localized;
    readonly value: string;
    readonly unit: 'kWh' | '%';
  }[];
}

/** A way of measuring a month. A new one is a file like `year-on-year.ts`, and its name in `policies.ts`. */
export interface MonthlyPolicy<Rule, Workings> {
  /** Which months it reads besides its own, counted back from that. */
  readonly monthsBack: readonly number[];
  /** `daysOf(0)` are the site's days of the month, which may be those so far, and `daysOf(12)` those of a year before. */
  compare(rule: Rule, site: Site, daysOf: (monthsBack: number) => Days): Finding<Workings>;
  explain(rule: Rule, finding: Finding<Workings>, isSoFar: boolean): FindingInWords;
  /** The target, as terms would state it. What is paid for it is said apart. */
  describe(rule: Rule): Localized[];
  nameOf(rule: Rule): Localized;
}

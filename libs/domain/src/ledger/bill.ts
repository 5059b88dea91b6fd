import type { Phrase } from '#i18n';
import { Decimal } from '../numbers/rounding';
import type { Discount } from '../program/payment-rules';
import { addDays, type IsoDate, monthOf } from '../time/dates';
import { phrase } from './phrases';

/** As billing has computed it, before our discounts. Charges are yen, tax included. */
export interface BillFacts {
  readonly id: string;
  readonly revision: number;
  readonly month: string;
  readonly usageFrom: IsoDate;
  readonly usageThrough: IsoDate;
  readonly basicCharge: string;
  readonly energyCharge: string;
  readonly minimumCharge: string;
  readonly levy: string;
  readonly otherCharges: string;
  readonly isProrated: boolean;
  readonly isFinal: boolean;
}

/** A reissue keeps both of these, so that it gets what the first issue should have got and no more. */
export interface FirstIssue {
  readonly issuedOn: IsoDate;
  /** The number of the contract's newest credit at that time. */
  readonly lastCreditNumber: number;
}

export interface BookedBill extends BillFacts, FirstIssue {
  readonly isVoid: boolean;
}

export const WITHHOLDINGS = ['carried-over', 'lapsed', 'by-transfer', 'held', 'forfeited'] as const;
export type Withholding = (typeof WITHHOLDINGS)[number];

/** The most that a discount can take off a bill, in whole yen. */
export function roomOn(bill: BillFacts, reduces: Discount['reduces']): Decimal {
  const subtotal = Decimal.max(Decimal.sum(bill.basicCharge, bill.energyCharge), bill.minimumCharge);
  const total = Decimal.sum(subtotal, bill.levy, bill.otherCharges);
  const part = { 'whole-bill': total, 'all-but-levy': total.minus(bill.levy), 'basic-and-energy': subtotal }[reduces];
  return Decimal.max(0, Decimal.min(part, total)).floor();
}

const MOST_USAGE_DAYS = 100;

/** A slip in a year would otherwise take credits early, or stand in the way of a year's bills. */
export function faultInDatesOf({
  month,
  usageFrom,
  usageThrough,
}: Pick<BillFacts, 'month' | 'usageFrom' | 'usageThrough'>): { field: keyof BillFacts; reason: Phrase } | undefined {
  if (usageThrough < usageFrom) return { field: 'usageThrough', reason: phrase('usage-ends-before-start') };
  if (usageThrough >= addDays(usageFrom, MOST_USAGE_DAYS)) {
    return { field: 'usageThrough', reason: phrase('usage-period-too-long', { most: MOST_USAGE_DAYS }) };
  }
  const [first, last] = [monthOf(usageFrom, -1), monthOf(usageThrough, 2)];
  if (month >= first && month <= last) return undefined;
  return { field: 'month', reason: phrase('bill-month-far-from-usage', { first, last }) };
}

export function usagesOverlap(a: BillFacts, b: BillFacts): boolean {
  return a.usageFrom <= b.usageThrough && b.usageFrom <= a.usageThrough;
}

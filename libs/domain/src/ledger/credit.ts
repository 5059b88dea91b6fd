import { type Decimal, ZERO } from '../numbers/rounding';
import type { Payment } from '../program/payment-rules';
import type { IsoDate } from '../time/dates';

export const CREDIT_KINDS = ['reward', 'sign-up', 'bonus', 'opening-balance', 'adjustment'] as const;
type CreditKind = (typeof CREDIT_KINDS)[number];

/** What can change a measurement. */
export const MEASUREMENT_CAUSES = ['readings', 'participation', 'contract', 'excluded-day'] as const;
export type MeasurementCause = (typeof MEASUREMENT_CAUSES)[number];

export const CORRECTION_CAUSES = [...MEASUREMENT_CAUSES, 'conditions', 'objection', 'bill', 'adjustment'] as const;
export type CorrectionCause = (typeof CORRECTION_CAUSES)[number];

/** Money with the tax in it. */
export interface Sum {
  readonly total: Decimal;
  readonly tax: Decimal;
}

/** What a contract has earned. A negative one takes something back. */
export interface NewCredit {
  readonly programId: string;
  readonly kind: CreditKind;
  /** What it is for. The credits of one subject are its revisions, and add up. */
  readonly subject: string;
  /** What is paid, held and offset together: a statement's period, a bill's month or a bonus's id. */
  readonly period: string;
  readonly amount: Decimal;
  /** On top of the amount. */
  readonly tax: Decimal;
  /** As the terms stood when it was earned. */
  readonly payment: Payment;
  /** Set where a bill gave rise to it. */
  readonly billId: string | null;
  readonly causes: readonly CorrectionCause[];
  readonly reason: string | null;
}

/** The part of a credit that changes. */
interface Balance {
  /** Above zero it is outstanding, and below zero a receivable. */
  open: Sum;
  /** What has turned a discount into a bank transfer. */
  divertedBy: `bill ${string}` | 'contract-end' | 'adjustment' | null;
  /** Whether it has been in a file for the bank, and whether the bank has answered. */
  bank: 'never' | 'pending' | 'answered';
}

export interface BookedCredit extends NewCredit, Balance {
  /** From 1, within its contract. */
  readonly number: number;
  readonly revision: number;
  readonly postedOn: IsoDate;
}

export const ENTRY_KINDS = ['discounted', 'paid-out', 'granted', 'lapsed', 'offset'] as const;

export const ENTRY_CAUSES = [
  'bill',
  'excess',
  'contract-ended',
  'transfer',
  'points',
  'correction',
  'write-off',
  'repayment',
] as const;

export interface Use {
  readonly kind: (typeof ENTRY_KINDS)[number];
  readonly cause: (typeof ENTRY_CAUSES)[number];
  /** The id of the bill, the payout batch or the adjustment. */
  readonly reference?: string | null;
  readonly billRevision?: number | null;
}

/** What became of a part of a credit. One with the opposite sign reverses it. */
export interface Entry extends Required<Use>, Sum {
  readonly creditNumber: number;
}

export const WAYS_OF_PAYING = ['bill', 'transfer', 'points'] as const;

export function wayOf({ payment, divertedBy }: BookedCredit): (typeof WAYS_OF_PAYING)[number] {
  if (payment.method === 'points') return 'points';
  return payment.method === 'transfer' || divertedBy !== null ? 'transfer' : 'bill';
}

export function isOutstanding({ open }: BookedCredit): boolean {
  return open.total.greaterThan(0);
}

export function isReceivable({ open }: BookedCredit): boolean {
  return open.total.lessThan(0);
}

export function addUp(sums: readonly Sum[]): Sum {
  return {
    total: sums.reduce((all, { total }) => all.plus(total), ZERO),
    tax: sums.reduce((all, { tax }) => all.plus(tax), ZERO),
  };
}

export function openTotalOf(credits: readonly BookedCredit[]): Decimal {
  return addUp(credits.map(({ open }) => open)).total;
}

/** A part takes its share of the tax, rounded down, so the last part takes the rest and no yen of tax is lost. */
export function partOf(whole: Sum, total: Decimal): Sum {
  return total.equals(whole.total) ? whole : { total, tax: whole.tax.times(total).dividedBy(whole.total).truncated() };
}

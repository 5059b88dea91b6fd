import { lastMonthOf } from '../reward/period';
import { addDays, monthOf, monthSchema } from '../time/dates';
import type { BookedBill } from './bill';
import type { Book } from './book';
import { hasCutOverBy, type Involvement } from './circumstances';
import type { BookedCredit } from './credit';

/** The month of the first bill that a credit may go on. */
export function firstBillMonthOf(book: Book, credit: BookedCredit): string {
  // Last month's bill may not have gone out yet. An older one that billing sends now is history, not the next bill.
  return namedBillMonthOf(book, credit) ?? monthOf(credit.postedOn, -1);
}

/** Null where the terms name no month, but the next bill. */
export function namedBillMonthOf(book: Book, { payment, period }: BookedCredit): string | null {
  const firstBill = payment.method === 'discount' ? payment.firstBill : null;
  const month = lastMonthOf(period);
  if (firstBill === null || !monthSchema.safeParse(month).success) return null;

  const isReadOnTheFirst = book.circumstances.meteringDayOn(`${monthOf(month, 1)}-01`) === 1;
  return monthOf(month, isReadOnTheFirst ? firstBill.ifReadOnTheFirst : firstBill.monthsAfter);
}

/** A bill whose meter was read before the cut-over, or that was issued before it, is the old system's. */
export function isOurBill(involvement: Involvement, { usageThrough, issuedOn }: BookedBill): boolean {
  return hasCutOverBy(involvement, addDays(usageThrough, 1)) && hasCutOverBy(involvement, issuedOn);
}

/** A credit whose bill has already gone out takes the next one. */
export function isDueOn(book: Book, credit: BookedCredit, bill: BookedBill): boolean {
  if (credit.billId === bill.id) return true;
  return (
    credit.number <= bill.lastCreditNumber &&
    firstBillMonthOf(book, credit) <= bill.month &&
    isOurBill(book.involvementIn(credit), bill)
  );
}

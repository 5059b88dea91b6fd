import { ZERO } from '../numbers/rounding';
import type { Discount } from '../program/payment-rules';
import { type BookedBill, roomOn } from './bill';
import type { Book } from './book';
import { isForfeitedOn } from './contract-end';
import type { BookedCredit } from './credit';
import { isDueOn } from './first-bill';

const WHOLE_BILL: Discount = {
  method: 'discount',
  firstBill: null,
  reduces: 'whole-bill',
  excess: 'lapses',
  atEnd: 'forfeited-with-membership',
};

/**
 * A free bill is won before anyone knows its worth, so the prize is a credit of zero. The first bill to come adds a
 * credit of its own total, and gives the prize back if it is voided.
 */
export function accrueFreeBills(book: Book, current: BookedBill | undefined): void {
  for (const prize of book.credits.filter(({ payment }) => payment.method === 'free-bill')) {
    const isClawedBack = book.revisionsOf(prize).at(-1)?.payment.method !== 'free-bill';
    const subjectFor = ({ id }: BookedBill): string => `${prize.subject} bill ${id}`;
    const hasIt = (bill: BookedBill): boolean => !book.earned({ ...prize, subject: subjectFor(bill) }).isZero();

    const accrue = (bill: BookedBill, isFree: boolean): void => {
      const { programId, kind, period } = prize;
      const credit = { programId, kind, period, subject: subjectFor(bill), payment: WHOLE_BILL, billId: bill.id };
      book.accrue(credit, isFree ? roomOn(bill, 'whole-bill') : ZERO, isClawedBack ? 'adjustment' : 'bill');
    };

    for (const bill of book.bills) if (isClawedBack || bill.isVoid) accrue(bill, false);
    if (current !== undefined && !isClawedBack && book.bills.every((bill) => bill === current || !hasIt(bill))) {
      accrue(current, mayBeFree(book, prize, current));
    }
  }
}

function mayBeFree(book: Book, prize: BookedCredit, bill: BookedBill): boolean {
  return isDueOn(book, prize, bill) && !isForfeitedOn(book, prize, bill);
}

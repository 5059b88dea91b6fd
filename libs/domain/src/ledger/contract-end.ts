import { addDays, monthOf } from '../time/dates';
import type { BookedBill } from './bill';
import type { Book } from './book';
import { qualifiesOn } from './circumstances';
import { type BookedCredit, isOutstanding, wayOf } from './credit';
import { firstBillMonthOf } from './first-bill';

/** What the end of the contract, or of the membership, does to a discount that is still open. */
export function fateOf(book: Book, credit: BookedCredit): 'forfeited' | 'transferred' | 'unaffected' {
  const { payment } = credit;
  if (payment.method !== 'discount' || wayOf(credit) !== 'bill') return 'unaffected';
  const { supply, today } = book.circumstances;
  const hasSupplyEnded = book.standingBills.some((bill) => endsSupply(book, bill)) || isReachedBy(supply.endsOn, today);

  switch (payment.atEnd) {
    case 'forfeited-with-supply':
      return hasSupplyEnded ? 'forfeited' : 'unaffected';
    case 'forfeited-with-membership': {
      const involvement = book.involvementIn(credit);
      const hasLeft = isReachedBy(involvement.standing?.end?.on, today) && !qualifiesOn(involvement, supply, today);
      return hasSupplyEnded || hasLeft ? 'forfeited' : 'unaffected';
    }
    case 'zero-without-whole-bill':
      if (lacksWholeBill(book, credit)) return 'forfeited';
      return book.standingBills.some(isLast(book)) ? 'transferred' : 'unaffected';
    case 'transferred': {
      const isAfterLastBill = isReachedBy(lastBillMonthOf(book), monthOf(firstBillMonthOf(book, credit), -1));
      return isAfterLastBill || book.standingBills.some(isLast(book)) ? 'transferred' : 'unaffected';
    }
  }
}

/** By the day of the bill's first issue, so that a reissue after the end keeps the discount that it had. */
export function isForfeitedOn(book: Book, credit: BookedCredit, bill: BookedBill): boolean {
  const { payment } = credit;
  const { supply } = book.circumstances;
  if (payment.method === 'discount' && payment.atEnd === 'transferred') return false;
  if (payment.method === 'discount' && payment.atEnd === 'zero-without-whole-bill') return lacksWholeBill(book, credit);
  if (endsSupply(book, bill) || isReachedBy(supply.endsOn, bill.issuedOn)) return true;
  const needsSupplyOnly = payment.method === 'discount' && payment.atEnd === 'forfeited-with-supply';
  return !needsSupplyOnly && !qualifiesOn(book.involvementIn(credit), supply, bill.issuedOn);
}

/** An end can be retracted, and the bills around it reissued, so what it did is undone before each review. */
export function undoContractEnd(book: Book): void {
  for (const lapse of book.uses(({ cause }) => cause === 'contract-ended')) book.reverse(lapse);
  for (const credit of book.credits) {
    if (credit.divertedBy === 'contract-end' && credit.bank === 'never') credit.divertedBy = null;
  }
}

export function applyContractEnd(book: Book): void {
  for (const credit of book.movableCredits.filter(isOutstanding)) {
    const fate = fateOf(book, credit);
    if (fate === 'forfeited') book.use(credit, { kind: 'lapsed', cause: 'contract-ended' });
    if (fate === 'transferred') credit.divertedBy = 'contract-end';
  }
}

function isReachedBy(end: string | null | undefined, dayOrMonth: string): boolean {
  return typeof end === 'string' && end <= dayOrMonth;
}

/** A later bill shows that supply went on: the cancellation was retracted, or a successor took over. */
function endsSupply(book: Book, { isFinal, usageThrough }: BookedBill): boolean {
  return isFinal && !book.standingBills.some(({ usageFrom }) => usageFrom > usageThrough);
}

function isLast(book: Book): (bill: BookedBill) => boolean {
  const { endsOn } = book.circumstances.supply;
  return (bill) => endsSupply(book, bill) || isReachedBy(endsOn, addDays(bill.usageThrough, 1));
}

/** Null while the contract runs. Until its last bill has come, the latest month that this can have. */
function lastBillMonthOf(book: Book): string | null {
  const { supply, today } = book.circumstances;
  const last = book.standingBills.find(isLast(book));
  if (last !== undefined) return last.month;
  return supply.endsOn !== null && supply.endsOn <= today ? monthOf(supply.endsOn, 1) : null;
}

/** Whether cancellation leaves no bill for the credit's month, or a prorated one. */
function lacksWholeBill(book: Book, credit: BookedCredit): boolean {
  const [month, lastMonth] = [firstBillMonthOf(book, credit), lastBillMonthOf(book)];
  if (lastMonth === null || lastMonth > month) return false;
  const ofMonth = book.standingBills.filter((bill) => bill.month === month);
  return lastMonth < month || (ofMonth.some(isLast(book)) && ofMonth.every(({ isProrated }) => isProrated));
}

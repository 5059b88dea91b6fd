import { ConflictError } from '../input-error';
import { type IsoDate, sortedDates } from '../time/dates';
import { type BillFacts, type BookedBill, type FirstIssue, usagesOverlap } from './bill';
import type { Book } from './book';
import { applyContractEnd, undoContractEnd } from './contract-end';
import { isOutstanding, wayOf } from './credit';
import { applyDiscounts, type BillLine, undoDiscounts } from './discounts';
import { accrueFreeBills } from './free-bill';
import { accrueJoiningBonuses, joiningBonusDates } from './joining-bonus';
import { offsetNegativeCredits } from './offsets';
import { phrase } from './phrases';
import { accrueSignUpDiscounts } from './sign-up';

export type { BillLine };

/** Does all that follows from a ledger's records and circumstances. A second review finds nothing to do. */
export function review(book: Book): void {
  reviewWith(book, undefined);
}

/**
 * Discounts a new bill, or a reissue in place of the revision before it. It may overlap the bills that are about to be
 * reissued, so that a metering date between two can move.
 */
export function commitBill(
  book: Book,
  facts: BillFacts,
  aboutToBeReissued: ReadonlySet<string> = new Set(),
): { lines: BillLine[]; firstIssue: FirstIssue } {
  const others = book.standingBills.filter(({ id }) => id !== facts.id && !aboutToBeReissued.has(id));
  const rival = others.find((other) => usagesOverlap(other, facts));
  if (rival !== undefined) {
    throw new ConflictError(
      phrase('usage-already-billed', { billId: rival.id, from: rival.usageFrom, through: rival.usageThrough }),
      'usageFrom',
    );
  }

  // Some billing systems reissue by voiding a bill, and giving its replacement a new id.
  const isReplaced = (bill: BookedBill): boolean =>
    bill.isVoid && bill.month === facts.month && usagesOverlap(bill, facts);
  const earlier = book.bills.find(({ id }) => id === facts.id) ?? book.bills.find(isReplaced);
  if (earlier !== undefined) undoDiscounts(book, earlier);
  const { issuedOn, lastCreditNumber } = earlier ?? { issuedOn: book.today, lastCreditNumber: book.credits.length };
  const bill = { ...facts, issuedOn, lastCreditNumber, isVoid: false };
  book.keep(bill);
  return { lines: reviewWith(book, bill), firstIssue: { issuedOn, lastCreditNumber } };
}

export function voidBill(book: Book, billId: string): void {
  for (const bill of book.standingBills.filter(({ id }) => id === billId)) {
    undoDiscounts(book, bill);
    book.keep({ ...bill, isVoid: true });
  }
  review(book);
}

/** The next day on which a review could find something to do, though nothing else has happened. */
export function nextReviewOn(book: Book): IsoDate | undefined {
  const dates = book.credits
    .filter(({ open }) => !open.total.isZero())
    .map((credit) => book.involvementIn(credit))
    .flatMap(({ cutOverOn, standing }) => [cutOverOn, standing?.end?.on ?? null, book.circumstances.supply.endsOn]);
  return sortedDates([...dates, ...joiningBonusDates(book)]).find((date) => date > book.today);
}

function reviewWith(book: Book, bill: BookedBill | undefined): BillLine[] {
  accrueSignUpDiscounts(book, bill);
  accrueJoiningBonuses(book);
  accrueFreeBills(book, bill);
  undoContractEnd(book);
  offsetNegativeCredits(book);
  const lines = bill === undefined ? [] : applyDiscounts(book, bill);
  grantPoints(book);
  applyContractEnd(book);
  return lines;
}

function grantPoints(book: Book): void {
  for (const credit of book.movableCredits) {
    if (wayOf(credit) !== 'points' || !isOutstanding(credit) || book.isHeld(credit)) continue;
    book.use(credit, { kind: 'granted', cause: 'points' });
  }
}

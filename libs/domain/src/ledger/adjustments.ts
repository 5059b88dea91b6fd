import { nameOfPeriod } from '../closing/timetable';
import { ConflictError } from '../input-error';
import { Decimal, ZERO } from '../numbers/rounding';
import type { Book } from './book';
import { addUp, type BookedCredit, isOutstanding, isReceivable, openTotalOf, wayOf } from './credit';
import { phrase } from './phrases';

// What two people can do to a ledger by hand. Each gives the sum that it moves.

interface Scope {
  readonly programId: string;
  readonly period: string;
}

/** Gives up what is open of a period: outstanding, or a receivable, whose sum is negative. */
export function writeOff(book: Book, scope: Scope, adjustmentId: string): Decimal {
  const credits = creditsIn(book, scope).filter(({ open }) => !open.total.isZero());
  if (credits.length === 0) {
    throw new ConflictError(phrase('nothing-to-write-off', { period: nameOfPeriod(scope.period) }), 'period');
  }
  return addUp(
    credits.map((credit) => book.use(credit, { kind: 'lapsed', cause: 'write-off', reference: adjustmentId })),
  ).total;
}

/** Records that the customer has paid back a receivable, or a part of it. */
export function repay(book: Book, programId: string, amount: Decimal, adjustmentId: string): Decimal {
  const credits = book.movableCredits.filter((credit) => credit.programId === programId && isReceivable(credit));
  const owed = openTotalOf(credits).abs();
  if (amount.greaterThan(owed)) {
    throw new ConflictError(phrase('repayment-above-receivable', { receivable: owed.toFixed() }), 'amount');
  }

  let left = amount;
  for (const credit of credits) {
    const part = Decimal.min(left, credit.open.total.abs());
    book.use(credit, { kind: 'paid-out', cause: 'repayment', reference: adjustmentId }, part.negated());
    left = left.minus(part);
  }
  return amount;
}

/** Pays by transfer a discount that meets no bill, or that the end of the contract has forfeited. */
export function divertToTransfer(book: Book, scope: Scope): Decimal {
  let total = ZERO;
  for (const credit of creditsIn(book, scope).filter((each) => wayOf(each) === 'bill')) {
    const lapses = book.uses(({ creditNumber, cause }) => creditNumber === credit.number && cause === 'contract-ended');
    for (const lapse of lapses) book.reverse(lapse);
    if (!isOutstanding(credit)) continue;
    credit.divertedBy = 'adjustment';
    total = total.plus(credit.open.total);
  }
  if (total.isZero()) {
    throw new ConflictError(phrase('no-discount-to-transfer', { period: nameOfPeriod(scope.period) }), 'period');
  }
  return total;
}

function creditsIn(book: Book, { programId, period }: Scope): BookedCredit[] {
  return book.movableCredits.filter((credit) => credit.programId === programId && credit.period === period);
}

import { groupBy } from '../lists';
import { Decimal } from '../numbers/rounding';
import type { Book } from './book';
import { fateOf } from './contract-end';
import { addUp, type BookedCredit, type Entry, isOutstanding, isReceivable } from './credit';

const OFFSET = { kind: 'offset', cause: 'correction' } as const;

/**
 * Sets each negative credit against what the same program owes the contract. What is left of it is a receivable, and
 * waits for later credits.
 */
export function offsetNegativeCredits(book: Book): void {
  const credits = book.movableCredits;
  for (const positive of credits.filter(isOutstanding)) makeUpForForgiven(book, positive);

  for (const negative of credits.filter(isReceivable)) {
    // The one of the same subject first: it is the one that was too high.
    const ofPeriod = credits
      .filter((credit) => isSamePeriod(credit, negative))
      .sort((a, b) => Number(b.subject === negative.subject) - Number(a.subject === negative.subject));
    for (const credit of ofPeriod) offset(book, negative, credit);
    forgiveWhatLapsed(book, negative);
  }

  for (const negative of credits.filter(isReceivable)) {
    for (const credit of credits.filter(({ programId }) => programId === negative.programId)) {
      if (!book.isHeld(credit) && fateOf(book, credit) !== 'forfeited') offset(book, negative, credit);
    }
  }
}

/** The customer never had what lapsed, so owes none of it back. It lapses under the same reference, and goes with it. */
function forgiveWhatLapsed(book: Book, negative: BookedCredit): void {
  for (const lapses of groupBy(
    lapsesBeside(book, negative),
    ({ cause, reference }) => `${cause} ${reference ?? ''}`,
  ).values()) {
    const total = Decimal.min(addUp(lapses).total, negative.open.total.negated());
    if (total.greaterThan(0)) book.use(negative, lapses[0], total.negated());
  }
}

/** A correction upwards first undoes an earlier one downwards that cost the customer nothing, or it would pay twice. */
function makeUpForForgiven(book: Book, positive: BookedCredit): void {
  for (const lapse of lapsesBeside(book, positive).filter(({ total }) => total.lessThan(0))) {
    const negative = book.credit(lapse.creditNumber);
    if (!isOutstanding(positive) || negative.kind !== positive.kind || negative.number > positive.number) continue;
    book.reverse(lapse, Decimal.max(lapse.total, positive.open.total.negated()));
    offset(book, negative, positive);
  }
}

/** What was too large for its bill, or written off, in a credit's period. */
function lapsesBeside(book: Book, credit: BookedCredit): Entry[] {
  return book.uses(
    ({ cause, creditNumber }) =>
      (cause === 'excess' || cause === 'write-off') && isSamePeriod(book.credit(creditNumber), credit),
  );
}

function isSamePeriod(a: BookedCredit, b: BookedCredit): boolean {
  return a.programId === b.programId && a.period === b.period;
}

function offset(book: Book, negative: BookedCredit, positive: BookedCredit): void {
  if (!isReceivable(negative) || !isOutstanding(positive)) return;
  const total = Decimal.min(positive.open.total, negative.open.total.negated());
  book.use(positive, OFFSET, total);
  book.use(negative, OFFSET, total.negated());
}

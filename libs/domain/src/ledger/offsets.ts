import { Decimal } from '../numbers/rounding';
import type { Book } from './book';
import { fateOf } from './contract-end';
import { type BookedCredit, isOutstanding, isReceivable } from './credit';

const OFFSET = { kind: 'offset', cause: 'correction' } as const;

/**
 * Sets each negative credit against what the same program owes the contract. What is left of it is a receivable, and
 * waits for later credits.
 */
export function offsetNegativeCredits(book: Book): void {
  const credits = book.movableCredits;
  const isSamePeriod = (a: BookedCredit, b: BookedCredit): boolean =>
    a.programId === b.programId && a.period === b.period;

  for (const negative of credits.filter(isReceivable)) {
    // The one of the same subject first: it is the one that was too high.
    const ofPeriod = credits
      .filter((credit) => isSamePeriod(credit, negative))
      .sort((a, b) => Number(b.subject === negative.subject) - Number(a.subject === negative.subject));
    for (const credit of ofPeriod) offset(book, negative, credit);

    // The customer never had what lapsed, so owes none of it back.
    const lapses = book.uses(
      ({ cause, creditNumber }) => cause === 'excess' && isSamePeriod(book.credit(creditNumber), negative),
    );
    for (const lapse of lapses) {
      if (!isReceivable(negative)) break;
      book.reverse(lapse, Decimal.min(lapse.total, negative.open.total.negated()));
      offset(book, negative, book.credit(lapse.creditNumber));
    }
  }

  for (const negative of credits.filter(isReceivable)) {
    for (const credit of credits.filter(({ programId }) => programId === negative.programId)) {
      if (!book.isHeld(credit) && fateOf(book, credit) !== 'forfeited') offset(book, negative, credit);
    }
  }
}

function offset(book: Book, negative: BookedCredit, positive: BookedCredit): void {
  if (!isReceivable(negative) || !isOutstanding(positive)) return;
  const total = Decimal.min(positive.open.total, negative.open.total.negated());
  book.use(positive, OFFSET, total);
  book.use(negative, OFFSET, total.negated());
}

import { ConflictError } from '../input-error';
import { Decimal, roundMoney, ZERO } from '../numbers/rounding';
import type { SignUpOffer } from '../program/program';
import { brokenScheduleRules } from '../program/schedule';
import { latestOf } from '../time/dates';
import { anyCovers } from '../time/span';
import type { BookedBill } from './bill';
import type { Book } from './book';
import type { Involvement } from './circumstances';
import { isOurBill } from './first-bill';
import { phrase } from './phrases';
import { ordinalOf } from './usage-periods';

/** Brings the sign-up credit of each bill to what it should be. `current` is the bill that is being committed. */
export function accrueSignUpDiscounts(book: Book, current: BookedBill | undefined): void {
  for (const [programId, involvement] of book.circumstances.involvements) {
    const { program } = involvement;
    if (program.kind !== 'sign-up-discount') continue;

    for (const bill of book.bills) {
      const owed = owedFor(book, involvement, program, bill);
      if (owed !== 'unknown') {
        const credit = { programId, kind: 'sign-up', period: bill.month, payment: program.payment } as const;
        const cause = bill.isVoid || current !== undefined ? 'bill' : 'conditions';
        book.accrue({ ...credit, subject: `bill ${bill.id}`, billId: bill.id }, owed, cause);
      } else if (bill === current) {
        const [count, startsOn] = [program.basicCharge.usagePeriods, book.circumstances.supply.startsOn ?? ''];
        throw new ConflictError(phrase('first-bill-missing', { count, programId, startsOn }), 'usageFrom');
      }
    }
  }
}

function owedFor(book: Book, involvement: Involvement, offer: SignUpOffer, bill: BookedBill): Decimal | 'unknown' {
  const { startsOn } = book.circumstances.supply;
  if (bill.isVoid || startsOn === null || bill.usageThrough < startsOn || !isOurBill(involvement, bill)) return ZERO;

  // The terms end the offer on a metering date, so a usage period's first day decides for all of it.
  const firstDay = latestOf(bill.usageFrom, startsOn);
  const isOffered = brokenScheduleRules(offer, involvement.schedule, firstDay).length === 0;
  if (!isOffered || !anyCovers(involvement.standing?.spans ?? [], firstDay)) return ZERO;

  const { usagePeriods, rounding } = offer.basicCharge;
  const { least, most } = ordinalOf(bill, startsOn, book.standingBills);
  if (least > usagePeriods) return ZERO;
  return most > usagePeriods ? 'unknown' : roundMoney(new Decimal(bill.basicCharge), rounding);
}

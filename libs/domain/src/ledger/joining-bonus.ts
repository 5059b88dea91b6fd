import { Decimal, ZERO } from '../numbers/rounding';
import type { Payment } from '../program/payment-rules';
import { type IsoDate, monthOf } from '../time/dates';
import type { Book } from './book';
import { hasCutOverBy, type Involvement } from './circumstances';
import type { NewCredit } from './credit';

const SUBJECT_PREFIX = 'joining ';

export function isJoiningBonus({ subject }: Pick<NewCredit, 'subject'>): boolean {
  return subject.startsWith(SUBJECT_PREFIX);
}

/** A contract earns it once, under the terms of its first day. A change that leaves it no day at all takes it back. */
export function accrueJoiningBonuses(book: Book): void {
  for (const [programId, involvement] of book.circumstances.involvements) {
    const { on, bonuses, payment } = offerOf(involvement);
    const given = book.credits.filter((credit) => credit.programId === programId && isJoiningBonus(credit));

    if (on === undefined) {
      for (const { kind, subject, period, payment: paid } of given) {
        book.accrue({ programId, kind, subject, period, payment: paid, billId: null }, ZERO, 'conditions');
      }
    } else if (
      bonuses.length > 0 &&
      on <= book.today &&
      Decimal.sum(0, ...given.map(({ amount }) => amount)).isZero()
    ) {
      for (const { id, amount } of bonuses) {
        const credit = {
          programId,
          kind: 'bonus',
          subject: SUBJECT_PREFIX + id,
          period: monthOf(on),
          payment,
          billId: null,
        } as const;
        book.accrue(credit, new Decimal(amount), 'conditions');
      }
    }
  }
}

/** The days on which one falls due. */
export function joiningBonusDates(book: Book): IsoDate[] {
  return [...book.circumstances.involvements.values()]
    .map(offerOf)
    .flatMap(({ on, bonuses }) => (on !== undefined && bonuses.length > 0 ? [on] : []));
}

interface Offer {
  readonly on: IsoDate | undefined;
  readonly bonuses: readonly { id: string; amount: string }[];
  readonly payment: Payment;
}

/** Those who joined in the old system had theirs from it. */
function offerOf(involvement: Involvement): Offer {
  const { standing, joinedUnder: terms = involvement.program } = involvement;
  const on = standing?.spans[0]?.startsOn;
  const isOurs = on !== undefined && standing?.isImported !== true && hasCutOverBy(involvement, on);
  const offered = isOurs && terms.kind === 'demand-response' ? terms.bonuses : [];
  return { on, bonuses: offered.filter((bonus) => bonus.rule === 'joining'), payment: terms.payment };
}

import { Decimal, ZERO } from '../numbers/rounding';
import type { JoiningRules } from '../program/bonus-rules';
import type { Payment } from '../program/payment-rules';
import { type IsoDate, monthOf } from '../time/dates';
import type { Book } from './book';
import { hasCutOverBy, type Involvement } from './circumstances';
import type { BookedCredit, NewCredit } from './credit';

/** What the subject of such a credit begins with. */
export const JOINING_SUBJECT = 'joining ';

export function isJoiningBonus({ subject }: Pick<NewCredit, 'subject'>): boolean {
  return subject.startsWith(JOINING_SUBJECT);
}

/** A bonus that a review would give now, unless the customer or the site has had one. */
interface DueJoining {
  readonly programId: string;
  readonly on: IsoDate;
  readonly bonus: JoiningRules;
  readonly payment: Payment;
}

export function dueJoiningsOf(book: Book): DueJoining[] {
  return [...book.circumstances.involvements].flatMap(([programId, involvement]) => {
    const { on, bonuses, payment } = offerOf(involvement);
    if (on === undefined || bonuses.length === 0 || on > book.today) return [];
    const given = Decimal.sum(0, ...givenIn(book, programId).map(({ amount }) => amount));
    return given.isZero() ? bonuses.map((bonus) => ({ programId, on, bonus, payment })) : [];
  });
}

/** It is earned under the terms of the membership's first day. A change that leaves it no day at all takes it back. */
export function accrueJoiningBonuses(book: Book): void {
  for (const [programId, { standing }] of book.circumstances.involvements) {
    for (const { kind, subject, period, payment } of standing?.spans[0] ? [] : givenIn(book, programId)) {
      book.accrue({ programId, kind, subject, period, payment, billId: null }, ZERO, 'conditions');
    }
  }
  for (const { programId, on, bonus, payment } of dueJoiningsOf(book)) {
    const { id, amount, oncePer = 'contract' } = bonus;
    if (book.joinedBefore.some((each) => each.programId === programId && each.scope === oncePer)) continue;
    const named = { programId, kind: 'bonus', subject: JOINING_SUBJECT + id, period: monthOf(on) } as const;
    book.accrue({ ...named, payment, billId: null }, new Decimal(amount), 'conditions');
  }
}

function givenIn(book: Book, programId: string): BookedCredit[] {
  return book.credits.filter((credit) => credit.programId === programId && isJoiningBonus(credit));
}

/** The days on which one falls due. */
export function joiningBonusDates(book: Book): IsoDate[] {
  return [...book.circumstances.involvements.values()]
    .map(offerOf)
    .flatMap(({ on, bonuses }) => (on !== undefined && bonuses.length > 0 ? [on] : []));
}

interface Offer {
  readonly on: IsoDate | undefined;
  readonly bonuses: readonly JoiningRules[];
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

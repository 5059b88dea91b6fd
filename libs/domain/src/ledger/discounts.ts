import { groupBy } from '../lists';
import { Decimal, ZERO } from '../numbers/rounding';
import type { Discount } from '../program/payment-rules';
import { type BookedBill, roomOn, type Withholding } from './bill';
import type { Book } from './book';
import { isForfeitedOn } from './contract-end';
import { addUp, type BookedCredit, isOutstanding, type NewCredit, openTotalOf, type Sum, wayOf } from './credit';
import { firstBillMonthOf, isDueOn } from './first-bill';

type DiscountCredit = BookedCredit & { readonly payment: Discount };

/** What a bill did with the credits of one program, kind and period. */
export interface BillLine extends Pick<NewCredit, 'programId' | 'kind' | 'period'> {
  readonly credits: readonly BookedCredit[];
  readonly discount: Sum;
  /** What was due and is not discounted, and why. */
  readonly rest: { readonly total: Decimal; readonly outcome: Withholding } | null;
}

const REST = { lapses: 'lapsed', 'all-by-transfer': 'by-transfer', 'carries-over': 'carried-over' } as const;

/** Takes what is due off a bill. */
export function applyDiscounts(book: Book, bill: BookedBill): BillLine[] {
  const due = book.movableCredits
    .filter((credit): credit is DiscountCredit => credit.payment.method === 'discount' && wayOf(credit) === 'bill')
    .filter((credit) => isOutstanding(credit) && isDueOn(book, credit, bill))
    .sort(inOrderOfUse(book, bill));
  const isFree = due.some((credit) => credit.kind === 'bonus' && credit.billId === bill.id);
  const groups = groupBy(due, ({ programId, kind, period, payment, billId }) =>
    JSON.stringify([programId, kind, period, payment, billId]),
  );

  const lines: BillLine[] = [];
  for (const credits of groups.values()) {
    const [first] = credits;
    const { programId, kind, period, payment } = first;
    const owed = openTotalOf(credits);
    const taken = addUp(lines.map(({ discount }) => discount)).total;

    let obstacle: Withholding | undefined;
    if (isForfeitedOn(book, first, bill)) obstacle = 'forfeited';
    else if (book.isHeld(first)) obstacle = 'held';
    // A free bill has no room, and a prize must not cost its winner the rewards that it was won with.
    else if (isFree && first.billId !== bill.id) obstacle = 'carried-over';

    const room = Decimal.max(0, roomOn(bill, payment.reduces).minus(taken));
    const discount = addUp(obstacle === undefined ? takeOff(book, bill, credits, room) : []);
    const left = owed.minus(discount.total);
    const rest = left.isZero() ? null : { total: left, outcome: obstacle ?? REST[payment.excess] };
    lines.push({ programId, kind, period, credits, discount, rest });
  }
  return lines;
}

/** Opens again what a bill has used up. A credit that has been to the bank stays a transfer. */
export function undoDiscounts(book: Book, { id }: BookedBill): void {
  const uses = book.uses(({ reference, billRevision }) => reference === id && billRevision !== null);
  for (const entry of uses) book.reverse(entry);
  for (const credit of book.credits) {
    if (credit.divertedBy === `bill ${id}` && credit.bank === 'never') credit.divertedBy = null;
  }
}

/** Those that would be lost go first, and those that can wait go last, so the customer keeps as much as possible. */
function inOrderOfUse(book: Book, bill: BookedBill): (a: DiscountCredit, b: DiscountCredit) => number {
  const rankOf = ({ kind, billId, payment }: DiscountCredit): number => {
    if (billId === bill.id) return kind === 'sign-up' ? 0 : 1;
    return { lapses: 2, 'all-by-transfer': 3, 'carries-over': 4 }[payment.excess];
  };
  return (a, b) =>
    rankOf(a) - rankOf(b) || firstBillMonthOf(book, a).localeCompare(firstBillMonthOf(book, b)) || a.number - b.number;
}

function takeOff(
  book: Book,
  bill: BookedBill,
  credits: readonly [DiscountCredit, ...DiscountCredit[]],
  room: Decimal,
): Sum[] {
  const [{ payment }] = credits;
  if (payment.excess === 'all-by-transfer' && openTotalOf(credits).greaterThan(room)) {
    for (const credit of credits) credit.divertedBy = `bill ${bill.id}`;
    return [];
  }

  const onBill = { reference: bill.id, billRevision: bill.revision };
  let taken = ZERO;
  return credits.map((credit) => {
    const total = Decimal.min(credit.open.total, room.minus(taken));
    taken = taken.plus(total);
    const part = book.use(credit, { kind: 'discounted', cause: 'bill', ...onBill }, total);
    if (payment.excess === 'lapses') book.use(credit, { kind: 'lapsed', cause: 'excess', ...onBill });
    return part;
  });
}

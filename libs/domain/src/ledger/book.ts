import { groupBy, itemAt } from '../lists';
import { type Decimal, ZERO } from '../numbers/rounding';
import type { IsoDate } from '../time/dates';
import type { BookedBill } from './bill';
import { type BookCircumstances, hasCutOverBy, type Involvement } from './circumstances';
import {
  addUp,
  type BookedCredit,
  type CorrectionCause,
  type Entry,
  type NewCredit,
  partOf,
  type Sum,
  type Use,
} from './credit';

export interface Records {
  /** By number. */
  readonly credits: readonly BookedCredit[];
  readonly entries: readonly Entry[];
  /** The newest revision of each. */
  readonly bills: readonly BookedBill[];
}

/** One supply contract's ledger. Credits and entries are only ever added. */
export class Book {
  /** Where the customer or the site has had a program's bonus for joining, under another contract. */
  joinedBefore: readonly { readonly programId: string; readonly scope: 'customer' | 'site' }[] = [];
  readonly credits: BookedCredit[];
  bills: readonly BookedBill[];
  private readonly entries: Entry[];

  constructor(
    private readonly records: Records,
    readonly circumstances: BookCircumstances,
  ) {
    this.credits = records.credits.map((credit) => ({ ...credit }));
    this.entries = [...records.entries];
    this.bills = records.bills;
  }

  get today(): IsoDate {
    return this.circumstances.today;
  }

  /** Those that are not void. */
  get standingBills(): BookedBill[] {
    return this.bills.filter(({ isVoid }) => !isVoid);
  }

  /** Those on which money may move today: their program has cut over, and the bank does not have them. */
  get movableCredits(): BookedCredit[] {
    return this.credits.filter(
      (credit) => credit.bank !== 'pending' && hasCutOverBy(this.involvementIn(credit), this.today),
    );
  }

  get newCredits(): BookedCredit[] {
    return this.credits.slice(this.records.credits.length);
  }

  /** Netted, so that undoing something and doing it again leaves no trace. */
  get newEntries(): Entry[] {
    return net(this.entries.slice(this.records.entries.length));
  }

  involvementIn({ programId }: Pick<NewCredit, 'programId'>): Involvement {
    const involvement = this.circumstances.involvements.get(programId);
    if (involvement === undefined) throw new Error(`The ledger does not know program ${programId}`);
    return involvement;
  }

  isHeld(credit: BookedCredit): boolean {
    return this.involvementIn(credit).heldPeriods.includes(credit.period);
  }

  credit(number: number): BookedCredit {
    return itemAt(this.credits, number - 1);
  }

  revisionsOf({ programId, subject }: Pick<NewCredit, 'programId' | 'subject'>): BookedCredit[] {
    return this.credits.filter((credit) => credit.programId === programId && credit.subject === subject);
  }

  /** The amounts of a subject's credits, added up. */
  earned(subject: Pick<NewCredit, 'programId' | 'subject'>): Decimal {
    return this.revisionsOf(subject).reduce((all, { amount }) => all.plus(amount), ZERO);
  }

  /** Posts the difference between what is owed for a subject, without tax, and what it has earned so far. */
  accrue(credit: Omit<NewCredit, 'amount' | 'tax' | 'causes' | 'reason'>, owed: Decimal, cause: CorrectionCause): void {
    const amount = owed.minus(this.earned(credit));
    if (amount.isZero()) return;
    // A reissue may move a bill to another month, and the difference must still meet what it corrects.
    const [first] = this.revisionsOf(credit);
    this.post({
      ...credit,
      period: (first ?? credit).period,
      amount,
      tax: ZERO,
      causes: first ? [cause] : [],
      reason: null,
    });
  }

  post(credit: NewCredit): BookedCredit {
    const booked: BookedCredit = {
      number: this.credits.length + 1,
      revision: this.revisionsOf(credit).length + 1,
      postedOn: this.today,
      open: { total: credit.amount.plus(credit.tax), tax: credit.tax },
      divertedBy: null,
      bank: 'never',
      ...credit,
    };
    this.credits.push(booked);
    return booked;
  }

  /** Uses up a part of what is open of a credit, or all of it. */
  use(credit: BookedCredit, use: Use, total: Decimal = credit.open.total): Sum {
    const part = partOf(credit.open, total);
    this.enter({ reference: null, billRevision: null, ...use, ...part, creditNumber: credit.number });
    return part;
  }

  /** What is left of the uses that `fits` picks, after their reversals. */
  uses(fits: (entry: Entry) => boolean): Entry[] {
    return net(this.entries.filter(fits));
  }

  /** Opens again a part of what one of `uses` has used up, or all of it. */
  reverse(entry: Entry, total: Decimal = entry.total): void {
    const part = partOf(entry, total);
    this.enter({ ...entry, total: part.total.negated(), tax: part.tax.negated() });
  }

  keep(bill: BookedBill): void {
    this.bills = [...this.bills.filter(({ id }) => id !== bill.id), bill];
  }

  private enter(entry: Entry): void {
    const credit = this.credit(entry.creditNumber);
    credit.open = { total: credit.open.total.minus(entry.total), tax: credit.open.tax.minus(entry.tax) };
    this.entries.push(entry);
  }
}

function net(entries: readonly Entry[]): Entry[] {
  const alike = groupBy(entries, ({ creditNumber, kind, cause, reference, billRevision }) =>
    JSON.stringify([creditNumber, kind, cause, reference, billRevision]),
  );
  return [...alike.values()]
    .map((group) => ({ ...group[0], ...addUp(group) }))
    .filter(({ total, tax }) => !total.isZero() || !tax.isZero());
}

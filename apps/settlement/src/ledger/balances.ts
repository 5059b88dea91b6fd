import { type Book, type BookedCredit, firstBillMonthOf, wayOf } from '#domain';

/** A row of `balances`. `way` and `firstBillMonth` are derived, and stored for the queries that span contracts. */
export interface StoredBalance extends Pick<BookedCredit, 'number' | 'divertedBy' | 'bank'> {
  readonly open: string;
  readonly openTax: string;
  readonly way: ReturnType<typeof wayOf>;
  readonly firstBillMonth: string | null;
}

export function balanceOf(book: Book, credit: BookedCredit): StoredBalance {
  const { number, open, divertedBy, bank } = credit;
  const way = wayOf(credit);
  const firstBillMonth = way === 'bill' ? firstBillMonthOf(book, credit) : null;
  return { number, open: open.total.toFixed(), openTax: open.tax.toFixed(), divertedBy, bank, way, firstBillMonth };
}

export function fingerprintOf({ open, openTax, divertedBy, bank, firstBillMonth }: StoredBalance): string {
  return JSON.stringify([open, openTax, divertedBy, bank, firstBillMonth]);
}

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

/** Joins each credit `c` of the ledger to its balance `b`. */
export const CREDITS_WITH_BALANCES = 'credits c JOIN balances b USING (contract_id, number)';

export const IS_HELD = `EXISTS (
  SELECT FROM objections o WHERE o.is_holding AND (o.contract_id, o.program_id, o.period) = (c.contract_id, c.program_id, c.period))`;

/** Whether credit `c` is outstanding and free to be paid, on the day that `today` names. */
export function isPayableOn(today: string): string {
  return `b.open > 0 AND b.bank <> 'pending' AND NOT ${IS_HELD}
    AND NOT EXISTS (SELECT FROM cut_overs WHERE program_id = c.program_id AND date > ${today})`;
}

import {
  type BillFacts,
  type BookCircumstances,
  type BookedCredit,
  dateOf,
  Decimal,
  type FirstIssue,
  type Involvement,
  type IsoDate,
} from '#domain';
import type { Catalog } from '../copies/catalog';
import { type Contract, factsOn } from '../copies/contracts';
import { fingerprintOf, type StoredBalance } from './balances';
import { ContractBook } from './contract-book';
import type { StoredCredit, StoredEntry } from './credits';

type CreditRow = Omit<BookedCredit, 'amount' | 'tax' | 'open' | 'postedOn'> &
  StoredBalance &
  Pick<StoredCredit, 'amount' | 'tax' | 'postedAt'>;

/** One contract's ledger, as it is stored. */
export interface BookRows {
  readonly credits: readonly CreditRow[];
  readonly entries: readonly StoredEntry[];
  readonly bills: readonly { readonly facts: BillFacts; readonly firstIssue: FirstIssue; readonly isVoid: boolean }[];
  /** The periods with an open objection. */
  readonly holds: readonly { readonly programId: string; readonly period: string }[];
}

export function toBook(contract: Contract, rows: BookRows, catalog: Catalog, today: IsoDate): ContractBook {
  const records = {
    credits: rows.credits.map(toBookedCredit),
    entries: rows.entries.map((row) => ({ ...row, total: new Decimal(row.total), tax: new Decimal(row.tax) })),
    bills: rows.bills.map(({ facts, firstIssue, isVoid }) => ({ isVoid, ...facts, ...firstIssue })),
  };
  const circumstances = circumstancesOf(catalog, contract, rows.holds, today);
  return new ContractBook(contract, records, circumstances, rows.credits.map(fingerprintOf));
}

function toBookedCredit({ amount, tax, open, openTax, postedAt, ...fields }: CreditRow): BookedCredit {
  return {
    amount: new Decimal(amount),
    tax: new Decimal(tax),
    open: { total: new Decimal(open), tax: new Decimal(openTax) },
    postedOn: dateOf(postedAt),
    ...fields,
  };
}

function circumstancesOf(
  catalog: Catalog,
  contract: Contract,
  holds: BookRows['holds'],
  today: IsoDate,
): BookCircumstances {
  function involvementIn(programId: string): Involvement {
    const standing = contract.standings.get(programId) ?? null;
    return {
      program: catalog.programOn(programId, contract.startsOn ?? undefined),
      joinedUnder: catalog.programOn(programId, standing?.spans[0]?.startsOn),
      schedule: catalog.scheduleOf(programId),
      cutOverOn: catalog.cutOverOf(programId),
      standing,
      heldPeriods: holds.filter((hold) => hold.programId === programId).map(({ period }) => period),
    };
  }
  return {
    today,
    supply: contract,
    involvements: new Map(catalog.ids.map((programId) => [programId, involvementIn(programId)])),
    meteringDayOn: (date) => factsOn(contract, date).meteringDay,
  };
}

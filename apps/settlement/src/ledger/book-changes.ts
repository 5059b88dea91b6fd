import { type Outgoing, pointsGranted } from '#contracts';
import {
  type BookedCredit,
  type Entry,
  isForAction,
  type IsoDate,
  isOutstanding,
  nextReviewOn,
  purposesOf,
  sortedDates,
  unitOf,
} from '#domain';
import type { Catalog } from '../copies/catalog';
import { factsOn } from '../copies/contracts';
import { balanceOf, fingerprintOf, type StoredBalance } from './balances';
import type { ContractBook } from './contract-book';
import { creditIdOf, grantIdOf } from './credit-id';
import { announceCredit, periodShown, type StoredCredit, type StoredEntry } from './credits';

type BalanceRow = StoredBalance & { readonly contractId: string };

/** What has been added to some ledgers: the rows to write, and the messages that announce them. */
export interface BookChanges {
  readonly credits: readonly StoredCredit[];
  readonly entries: readonly StoredEntry[];
  readonly newBalances: readonly BalanceRow[];
  readonly changedBalances: readonly BalanceRow[];
  readonly reviews: readonly { readonly contractId: string; readonly dueOn: IsoDate }[];
  readonly messages: readonly Outgoing[];
}

export function changesIn(books: readonly ContractBook[], catalog: Catalog, postedAt: Date): BookChanges {
  const credits = books.flatMap((book) => book.newCredits.map((credit) => toStoredCredit(book, credit, postedAt)));
  const entries = books.flatMap((book) => book.newEntries.map((entry) => ({ book, entry })));
  const grants = entries.filter(({ entry }) => entry.kind === 'granted');
  return {
    credits,
    entries: entries.map(({ book, entry }) => toStoredEntry(book, entry, postedAt)),
    newBalances: books.flatMap((book) => book.newCredits.map((credit) => toBalanceRow(book, credit))),
    changedBalances: books.flatMap((book) =>
      book.storedBalances.flatMap((stored, index) => {
        const balance = toBalanceRow(book, book.credit(index + 1));
        return fingerprintOf(balance) === stored ? [] : balance;
      }),
    ),
    reviews: books.flatMap((book) => {
      const [dueOn] = sortedDates([nextReviewOn(book) ?? null, nextTakeoverOn(book)]);
      return dueOn === undefined ? [] : { contractId: book.contract.id, dueOn };
    }),
    messages: [...credits.map(announceCredit), ...grants.map(({ book, entry }) => announceGrant(catalog, book, entry))],
  };
}

function toBalanceRow(book: ContractBook, credit: BookedCredit): BalanceRow {
  return { contractId: book.contract.id, ...balanceOf(book, credit) };
}

/** On that day the successor is told of what is still to be paid. */
function nextTakeoverOn({ contract, credits, today }: ContractBook): IsoDate | null {
  const { customerId } = factsOn(contract, today);
  const next = contract.states.find(
    (state) => state.from !== null && state.from > today && state.customerId !== customerId,
  );
  return next !== undefined && credits.some(isOutstanding) ? next.from : null;
}

function toStoredCredit(book: ContractBook, credit: BookedCredit, postedAt: Date): StoredCredit {
  const { contract } = book;
  const { programId, number, kind, subject, revision, period, payment, billId, causes, reason } = credit;
  const { kwh, explanation, closeId } = book.notes.get(credit) ?? { kwh: '0', explanation: null, closeId: null };
  return {
    id: creditIdOf(contract.id, credit),
    programId,
    contractId: contract.id,
    number,
    supplyPoint: contract.supplyPoint,
    customerId: factsOn(contract, book.today).customerId,
    kind,
    subject,
    revision,
    period,
    payment,
    billId,
    causes,
    reason,
    postedAt,
    amount: credit.amount.toFixed(),
    tax: credit.tax.toFixed(),
    unit: unitOf(book.involvementIn(credit).program),
    kwh,
    explanation,
    closeId,
  };
}

function toStoredEntry(book: ContractBook, entry: Entry, postedAt: Date): StoredEntry {
  const { creditNumber, kind, cause, reference, billRevision } = entry;
  const [total, tax] = [entry.total.toFixed(), entry.tax.toFixed()];
  const { programId } = book.credit(creditNumber);
  return {
    programId,
    contractId: book.contract.id,
    creditNumber,
    kind,
    cause,
    total,
    tax,
    reference,
    billRevision,
    postedAt,
  };
}

function announceGrant(catalog: Catalog, book: ContractBook, { creditNumber, total }: Entry): Outgoing {
  const { contract } = book;
  const credit = book.credit(creditNumber);
  const creditId = creditIdOf(contract.id, credit);
  return pointsGranted.of({
    grantId: grantIdOf(creditId),
    creditId,
    programId: credit.programId,
    contractId: contract.id,
    customerId: factsOn(contract, credit.postedOn).customerId,
    supplyPoint: contract.supplyPoint,
    period: periodShown(credit),
    points: total.toFixed(),
    cause: purposesOf(credit, catalog.versionsOf(credit.programId)).ofLine,
    action: (isForAction(credit) ? credit.reason : null) ?? undefined,
  });
}

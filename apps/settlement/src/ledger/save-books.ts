import { type Outgoing, pointsGranted } from '#contracts';
import { insertRows, type Transaction } from '#database';
import { type BookedCredit, type Entry, nextReviewOn, unitOf } from '#domain';
import { factsOn } from '../copies/contracts';
import { balanceOf, fingerprintOf } from './balances';
import type { ContractBook } from './contract-book';
import { creditIdOf, grantIdOf } from './credit-id';
import { announceCredit, periodShown, type StoredCredit } from './credits';

/** Writes what has been added to ledgers, and resolves to the messages that announce it. */
export async function saveBooks(tx: Transaction, books: readonly ContractBook[], postedAt: Date): Promise<Outgoing[]> {
  const credits = books.flatMap((book) => book.newCredits.map((credit) => toStoredCredit(book, credit, postedAt)));
  await insertRows(tx, 'credits', credits);

  const entries = books.flatMap((book) => book.newEntries.map((entry) => ({ book, entry })));
  await insertRows(
    tx,
    'entries',
    entries.map(({ book, entry }) => toEntryRow(book, entry, postedAt)),
  );

  const balances = books.flatMap((book) =>
    book.credits
      .map((credit) => ({ contractId: book.contract.id, ...balanceOf(book, credit) }))
      .filter((balance, index) => fingerprintOf(balance) !== book.storedBalances[index]),
  );
  await insertRows(
    tx,
    'balances',
    balances,
    `ON CONFLICT (contract_id, number) DO UPDATE SET (open, open_tax, diverted_by, bank, way, first_bill_month) =
       (excluded.open, excluded.open_tax, excluded.diverted_by, excluded.bank, excluded.way, excluded.first_bill_month)`,
  );

  const reviews = books.map((book) => ({ contractId: book.contract.id, dueOn: nextReviewOn(book) }));
  await insertRows(
    tx,
    'due_reviews',
    reviews.filter(({ dueOn }) => dueOn !== undefined),
    'ON CONFLICT DO NOTHING',
  );

  const grants = entries.filter(({ entry }) => entry.kind === 'granted');
  return [...credits.map(announceCredit), ...grants.map(({ book, entry }) => announceGrant(book, entry))];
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

function toEntryRow(book: ContractBook, entry: Entry, postedAt: Date): object {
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

function announceGrant(book: ContractBook, { creditNumber, total }: Entry): Outgoing {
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
  });
}

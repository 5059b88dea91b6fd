import type { MoneyNotice } from '#contracts';
import { insertRows, type Transaction } from '#database';
import { BY_TRANSFER, ConflictError, Decimal, type NewCredit, review, ZERO } from '#domain';
import type { Books, ContractBook } from '../ledger/contract-book';
import type { StoredAward, StoredList } from './lists';

function bonusCredit(programId: string, bonusId: string): Omit<NewCredit, 'amount' | 'payment'> {
  return {
    programId,
    kind: 'bonus',
    subject: `bonus ${bonusId}`,
    period: bonusId,
    tax: ZERO,
    billId: null,
    causes: [],
    reason: null,
  };
}

/** Posts the awards that are still listed, fixes each one's status, and resolves to the notices. */
export async function grantAwards(
  tx: Transaction,
  books: Books,
  list: StoredList,
  awards: readonly StoredAward[],
): Promise<MoneyNotice[]> {
  const { programId, bonusId, id: listId } = list;
  const decided = awards.map((award): StoredAward =>
    award.status === 'listed' ? { ...award, status: 'granted' } : award,
  );
  await tx.run(
    `UPDATE awards SET status = decided.status FROM unnest($3::text[], $4::text[]) AS decided (contract_id, status)
     WHERE (program_id, list_id, awards.contract_id) = ($1, $2, decided.contract_id)`,
    [programId, listId, decided.map(({ contractId }) => contractId), decided.map(({ status }) => status)],
  );

  const granted = decided.filter(({ status }) => status === 'granted');
  await insertRows(
    tx,
    'granted_bonuses',
    granted.map(({ contractId, customerId, amount }) => ({
      programId,
      bonusId,
      contractId,
      customerId,
      amount,
      listId,
      grantedOn: books.of(contractId).today,
    })),
  );
  return granted.map(({ contractId, amount, payment }) => {
    const book = books.of(contractId);
    book.post({ ...bonusCredit(programId, bonusId), amount: new Decimal(amount), payment });
    const how = { isFreeBill: payment.method === 'free-bill', isByTransfer: payment.method === 'transfer' };
    return { kind: 'bonus', programId, contractId, supplyPoint: book.contract.supplyPoint, amount, ...how };
  });
}

/** Resolves to what is taken back, which for a free bill is its worth, or nothing while it is unused. */
export async function clawBack(
  tx: Transaction,
  book: ContractBook,
  programId: string,
  { bonusId, reason }: { bonusId: string; reason: string },
): Promise<Decimal> {
  const granted = await tx.row<{ amount: string }>(
    `UPDATE granted_bonuses SET is_clawed_back = true
     WHERE (program_id, bonus_id, contract_id) = ($1, $2, $3) AND NOT is_clawed_back RETURNING amount`,
    [programId, bonusId, book.contract.id],
  );
  if (granted === undefined) {
    throw new ConflictError(`contract ${book.contract.id} holds no ${bonusId} to take back`, 'bonusId');
  }

  const before = book.credits.length;
  const amount = ZERO.minus(granted.amount);
  book.post({ ...bonusCredit(programId, bonusId), amount, payment: BY_TRANSFER, causes: ['adjustment'], reason });
  review(book);
  return Decimal.sum(...book.credits.slice(before).map((credit) => credit.amount));
}

import { Injectable } from '@nestjs/common';
import type { MoneyNotice } from '#contracts';
import type { Transaction } from '#database';
import { BY_TRANSFER, ConflictError, Decimal, type NewCredit, review, ZERO } from '#domain';
import type { Books, ContractBook } from '../ledger/contract-book';
import { AwardsStore, type StoredAward } from './awards.store';
import type { StoredList } from './bonus-list.entity';
import { GrantsStore } from './grants.store';
import { phrase } from './phrases';

/** Keeps the record of grants and the ledger in step. The caller is editing the ledgers that it passes. */
@Injectable()
export class Grants {
  constructor(
    private readonly awards: AwardsStore,
    private readonly store: GrantsStore,
  ) {}

  /** Posts the awards that are still listed, fixes each one's status, and resolves to the notices. */
  async grant(tx: Transaction, books: Books, list: StoredList, awards: readonly StoredAward[]): Promise<MoneyNotice[]> {
    const { programId, bonusId, id: listId } = list;
    const decided = awards.map((award): StoredAward =>
      award.status === 'listed' ? { ...award, status: 'granted' } : award,
    );
    await this.awards.saveStatuses(tx, list, decided);

    const granted = decided.filter(({ status }) => status === 'granted');
    await this.store.add(
      tx,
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
    return granted.map(({ contractId, customerId, amount, payment }) => {
      const book = books.of(contractId);
      book.post({ ...bonusCredit(programId, bonusId), amount: new Decimal(amount), payment });
      const how = { isFreeBill: payment.method === 'free-bill', isByTransfer: payment.method === 'transfer' };
      const member = { programId, contractId, customerId, supplyPoint: book.contract.supplyPoint };
      return {
        kind: 'bonus',
        ...member,
        amount,
        ...how,
        isInPoints: payment.method === 'points',
        bonuses: [{ rule: list.rules.rule, amount }],
      };
    });
  }

  /** Resolves to what is taken back, which for a free bill is its worth, or nothing while it is unused. */
  async clawBack(
    tx: Transaction,
    book: ContractBook,
    programId: string,
    { bonusId, reason }: { bonusId: string; reason: string },
  ): Promise<Decimal> {
    const contractId = book.contract.id;
    const granted = await this.store.markClawedBack(tx, { programId, bonusId, contractId });
    if (granted === undefined) {
      throw new ConflictError(phrase('no-bonus-to-claw-back', { contractId, bonusId }), 'bonusId');
    }

    const before = book.credits.length;
    const amount = ZERO.minus(granted.amount);
    book.post({ ...bonusCredit(programId, bonusId), amount, payment: BY_TRANSFER, causes: ['adjustment'], reason });
    review(book);
    return Decimal.sum(...book.credits.slice(before).map((credit) => credit.amount));
  }
}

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

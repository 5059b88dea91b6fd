import { Injectable } from '@nestjs/common';
import { Not } from 'typeorm';
import type { InputOf, listCreditLists, ListedCredit, Page } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { type Cursor, pageOfEntities, pageOfRows, type Positioned } from '../shared/pages.store';
import { creditListEntity, type StoredCreditList } from './credit-list.entity';

export interface ListKey {
  readonly programId: string;
  readonly listId: string;
}

@Injectable()
export class CreditListsStore {
  async add(tx: Transaction, list: StoredCreditList, credits: readonly ListedCredit[]): Promise<void> {
    const { programId, id: listId } = list;
    await tx.entities.insert(creditListEntity, { ...list });
    const rows = credits.map(({ contractId, action, amount }, index) => {
      return { programId, listId, position: index + 1, contractId, action, amount };
    });
    await insertRows(tx, 'listed_credits', rows);
  }

  find(sql: Sql, { programId, listId }: ListKey): Promise<StoredCreditList | null> {
    return sql.entities.findOneBy(creditListEntity, { programId, id: listId });
  }

  /** One with the same rows that has not been rejected. */
  findTwin(sql: Sql, programId: string, digest: string): Promise<StoredCreditList | null> {
    return sql.entities.findOneBy(creditListEntity, { programId, digest, status: Not('rejected' as const) });
  }

  list(sql: Sql, input: InputOf<typeof listCreditLists>): Promise<Page<StoredCreditList>> {
    return pageOfEntities(sql, creditListEntity, input, { programId: input.programId, status: input.status });
  }

  listCredits(sql: Sql, { programId, listId }: ListKey, cursor: Cursor): Promise<Page<ListedCredit & Positioned>> {
    return pageOfRows(sql, 'SELECT * FROM listed_credits', cursor, { programId, listId });
  }

  async saveDecision(tx: Transaction, { programId, id, status, history }: StoredCreditList): Promise<void> {
    await tx.entities.update(creditListEntity, { programId, id }, { status, history });
  }
}

import { Injectable } from '@nestjs/common';
import { LessThanOrEqual, Not } from 'typeorm';
import type { Sql, Transaction } from '#database';
import { type StoredTrigger, triggerEntity } from './trigger.entity';

@Injectable()
export class TriggersStore {
  list(sql: Sql, programId: string): Promise<StoredTrigger[]> {
    return sql.entities.find(triggerEntity, { where: { programId }, order: { id: 'ASC' } });
  }

  /** A load of market data waits for it, and so cannot be missed by a decision that is under way. */
  lock(tx: Transaction, programId: string, id: string): Promise<StoredTrigger | null> {
    return tx.entities.findOne(triggerEntity, { where: { programId, id }, lock: { mode: 'pessimistic_write' } });
  }

  findDue(sql: Sql, now: Date): Promise<StoredTrigger | null> {
    return sql.entities.findOne(triggerEntity, {
      where: { mode: Not('off' as const), nextTryAt: LessThanOrEqual(now) },
      order: { nextDate: 'ASC', programId: 'ASC', id: 'ASC' },
    });
  }

  async save(tx: Transaction, trigger: StoredTrigger): Promise<void> {
    await tx.entities.upsert(triggerEntity, trigger, ['programId', 'id']);
  }

  async remove(tx: Transaction, { programId, id }: StoredTrigger): Promise<void> {
    await tx.entities.delete(triggerEntity, { programId, id });
  }

  async tryAgain(tx: Transaction, now: Date): Promise<void> {
    await tx.entities.updateAll(triggerEntity, { nextTryAt: now });
  }
}

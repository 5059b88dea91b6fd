import { Injectable } from '@nestjs/common';
import { Raw } from 'typeorm';
import type { InputOf, listObjections, Page } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { Span, StatementKey } from '#domain';
import { pageOfEntities } from '../shared/pages.store';
import { objectionEntity, type StoredObjection } from './objection.entity';
import { phrase } from './phrases';

/** Its English is stored in place of an erased customer's words. */
export const ERASED = phrase('objection-erased');

@Injectable()
export class ObjectionsStore {
  async add(tx: Transaction, objection: StoredObjection): Promise<void> {
    await tx.entities.insert(objectionEntity, { ...objection });
  }

  find(sql: Sql, programId: string, id: string): Promise<StoredObjection | null> {
    return sql.entities.findOneBy(objectionEntity, { programId, id });
  }

  findHolding(sql: Sql, { programId, contractId, period }: StatementKey): Promise<StoredObjection | null> {
    return sql.entities.findOneBy(objectionEntity, { programId, contractId, period, isHolding: true });
  }

  list(sql: Sql, input: InputOf<typeof listObjections>): Promise<Page<StoredObjection>> {
    const { programId, contractId, period, status } = input;
    return pageOfEntities(sql, objectionEntity, input, { programId, contractId, period, status });
  }

  async saveDecision(tx: Transaction, { programId, id, status, history }: StoredObjection): Promise<void> {
    await tx.entities.update(objectionEntity, { programId, id }, { status, history });
  }

  /** The caller then has the contract's ledger reviewed. */
  async liftHold(tx: Transaction, { programId, contractId, period }: StatementKey): Promise<void> {
    await tx.entities.update(objectionEntity, { programId, contractId, period, isHolding: true }, { isHolding: false });
  }

  /** Of those that a customer raised on a contract, or that came while the customer held it. */
  async eraseReasons(tx: Transaction, customerId: string, holding: Span & { contractId: string }): Promise<void> {
    const { contractId, startsOn, endsOn } = holding;
    const receivedOn = Raw((column) => `daterange(:startsOn, :endsOn) @> ${column}`, { startsOn, endsOn });
    await tx.entities.update(objectionEntity, { contractId, customerId }, { reason: ERASED.en });
    await tx.entities.update(objectionEntity, { contractId, receivedOn }, { reason: ERASED.en });
  }
}

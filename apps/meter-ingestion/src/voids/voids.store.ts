import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import { isBeforeEveryCut } from '../closes/closes.store';
import { type StoredVoid, voidEntity, type VoidSpan } from './void.entity';

const isInEffect = (upload: string): string =>
  `EXISTS (SELECT FROM uploads WHERE id = ${upload} AND ${isBeforeEveryCut('number')})`;

@Injectable()
export class VoidsStore {
  find(sql: Sql, supplyPoint: string, id: string): Promise<StoredVoid | null> {
    return sql.entities.findOneBy(voidEntity, { supplyPoint, id });
  }

  list(sql: Sql, supplyPoint: string): Promise<StoredVoid[]> {
    return sql.entities.find(voidEntity, { where: { supplyPoint }, order: { fromTick: 'ASC', id: 'ASC' } });
  }

  async save(tx: Transaction, stored: StoredVoid): Promise<void> {
    await tx.entities.save(voidEntity, stored);
  }

  /** A void, or its lifting, that came after a running close's cut does not count yet. */
  findInEffect(sql: Sql, supplyPoints: readonly string[]): Promise<VoidSpan[]> {
    return sql.rows(
      `SELECT supply_point, from_tick, until_tick FROM voids
       WHERE supply_point = ANY($1) AND ${isInEffect('voids.upload_id')} AND NOT ${isInEffect('lifting_upload_id')}`,
      [supplyPoints],
    );
  }
}

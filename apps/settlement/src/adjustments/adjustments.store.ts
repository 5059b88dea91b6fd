import { Injectable } from '@nestjs/common';
import type { InputOf, listAdjustments, ManualAdjustment, Page } from '#contracts';
import type { Sql, Transaction } from '#database';
import { pageOfEntities } from '../shared/pages.store';
import { adjustmentEntity } from './adjustment.entity';

@Injectable()
export class AdjustmentsStore {
  async add(tx: Transaction, adjustment: ManualAdjustment): Promise<void> {
    await tx.entities.insert(adjustmentEntity, { ...adjustment });
  }

  find(sql: Sql, programId: string, id: string): Promise<ManualAdjustment | null> {
    return sql.entities.findOneBy(adjustmentEntity, { programId, id });
  }

  list(sql: Sql, input: InputOf<typeof listAdjustments>): Promise<Page<ManualAdjustment>> {
    return pageOfEntities(sql, adjustmentEntity, input, { programId: input.programId, status: input.status });
  }

  async saveDecision(tx: Transaction, { programId, id, status, history }: ManualAdjustment): Promise<void> {
    await tx.entities.update(adjustmentEntity, { programId, id }, { status, history });
  }
}

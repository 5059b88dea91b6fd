import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import { type Day, parseDay } from '#domain';
import { exclusionEntity, type StoredExclusion } from './exclusion.entity';

@Injectable()
export class ExcludedDaysStore {
  find(sql: Sql, programId: string, id: string): Promise<StoredExclusion | null> {
    return sql.entities.findOneBy(exclusionEntity, { programId, id });
  }

  list(sql: Sql, programId: string): Promise<StoredExclusion[]> {
    return sql.entities.find(exclusionEntity, { where: { programId }, order: { date: 'ASC' } });
  }

  async save(tx: Transaction, exclusion: StoredExclusion): Promise<void> {
    await tx.entities.save(exclusionEntity, exclusion);
  }

  /** Tells which days are excluded for a site. */
  async loadInForce(sql: Sql): Promise<(programId: string, supplyPoint: string) => Set<Day>> {
    const exclusions = (await sql.entities.findBy(exclusionEntity, { isLifted: false })).map((exclusion) => ({
      ...exclusion,
      sites: exclusion.supplyPoints && new Set(exclusion.supplyPoints),
    }));
    return (programId, supplyPoint) =>
      new Set(
        exclusions
          .filter((exclusion) => exclusion.programId === programId)
          .filter(({ areas }) => areas?.includes(supplyPoint.slice(0, 2)) ?? true)
          .filter(({ sites }) => sites?.has(supplyPoint) ?? true)
          .map(({ date }) => parseDay(date)),
      );
  }
}

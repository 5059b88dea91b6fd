import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import { type Schedule, UNINTERRUPTED } from '#domain';
import { scheduleEntity, type StoredSchedule } from './schedule.entity';

/** A copy of each program's pauses and end. */
@Injectable()
export class SchedulesStore {
  async of(sql: Sql, programId: string): Promise<Schedule> {
    return (await sql.entities.findOneBy(scheduleEntity, { programId })) ?? UNINTERRUPTED;
  }

  /** Resolves to the newer of this and the one on record. The caller holds the events' lock. */
  async keepNewest(tx: Transaction, schedule: StoredSchedule): Promise<Schedule> {
    const held = await tx.entities.findOneBy(scheduleEntity, { programId: schedule.programId });
    if (held !== null && held.revision >= schedule.revision) return held;
    await tx.entities.upsert(scheduleEntity, schedule, ['programId']);
    return schedule;
  }
}

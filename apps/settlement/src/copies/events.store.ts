import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import type { Period } from '#domain';
import { eventCopyEntity } from '#service-kit';

@Injectable()
export class EventsStore {
  find(sql: Sql, programId: string, id: string): Promise<{ key: number; endsAt: Date } | null> {
    return sql.entities.findOneBy(eventCopyEntity, { programId, id });
  }

  /** The reward periods of the events that were called here. */
  calledPeriods(sql: Sql, programId: string): Promise<Set<Period>> {
    return periodsOf(sql, { programId, isImported: false });
  }

  importedPeriods(sql: Sql, programId: string): Promise<Set<Period>> {
    return periodsOf(sql, { programId, isImported: true, isCancelled: false });
  }
}

async function periodsOf(
  sql: Sql,
  where: { programId: string; isImported: boolean; isCancelled?: boolean },
): Promise<Set<Period>> {
  const events = await sql.entities.find(eventCopyEntity, { select: { key: true, period: true }, where });
  return new Set(events.map(({ period }) => period));
}

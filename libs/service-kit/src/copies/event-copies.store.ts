import { In } from 'typeorm';
import type { EventRecord } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { instantOf, parseEventTime } from '#domain';
import { type EventCopy, eventCopyEntity } from './event-copy.entity';

/** Keeps a service's own copy of the events that messages carry. The highest revision wins. */
export async function keepEvents(tx: Transaction, events: readonly EventRecord[]): Promise<void> {
  const rows = events.map((record): EventCopy => {
    const { key, programId, id, date, firstRelevantDate, period, isImported, isCancelled, revision } = record;
    const { day, endSlot } = parseEventTime(record);
    return {
      key,
      programId,
      id,
      date,
      firstRelevantDate,
      endsAt: instantOf(day, endSlot),
      period,
      isImported,
      isCancelled,
      revision,
      record,
    };
  });
  await keepNewest(tx, 'events', ['key'], rows);
}

/** Looks up kept events, for rows that hold only their keys. */
export async function loadEvents(sql: Sql, keys: Iterable<number>): Promise<(key: number) => EventRecord> {
  const rows = await sql.entities.find(eventCopyEntity, {
    select: { key: true, record: true },
    where: { key: In([...new Set(keys)]) },
  });
  const events = new Map(rows.map(({ record }) => [record.key, record]));
  return (key) => {
    const event = events.get(key);
    if (event === undefined) throw new Error(`Event ${key} was not loaded`);
    return event;
  };
}

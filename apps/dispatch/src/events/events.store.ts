import { Injectable } from '@nestjs/common';
import { Between, In, MoreThanOrEqual, Raw } from 'typeorm';
import type { getEvent, InputOf, listEvents, Lost, ResponseOf } from '#contracts';
import type { Sql, Transaction } from '#database';
import { type Day, formatDay, type IsoDate } from '#domain';
import { found, sharedPhrase } from '#service-kit';
import { eventEntity, type StoredEvent } from './event.entity';

type SiteCounts = Pick<ResponseOf<typeof getEvent>, 'acceptedSites' | 'acceptedThrough' | 'heldBackSites'>;

@Injectable()
export class EventsStore {
  /** Held by all that changes events or who is called, since their checks read across events. */
  lock(tx: Transaction): Promise<void> {
    return tx.lock('events');
  }

  find(sql: Sql, programId: string, id: string): Promise<StoredEvent | null> {
    return sql.entities.findOneBy(eventEntity, { programId, id });
  }

  async get(sql: Sql, programId: string, id: string): Promise<StoredEvent> {
    return found(await this.find(sql, programId, id), sharedPhrase('event-not-found', { eventId: id, programId }));
  }

  /** Oldest first. */
  withKeys(sql: Sql, keys: readonly number[]): Promise<StoredEvent[]> {
    return sql.entities.find(eventEntity, { where: { key: In(keys) }, order: { key: 'ASC' } });
  }

  within(sql: Sql, { programId, firstDate, lastDate }: Lost): Promise<StoredEvent[]> {
    const where = {
      ...(programId && { programId }),
      ...(firstDate && lastDate && { date: Between(firstDate, lastDate) }),
    };
    return sql.entities.find(eventEntity, { where, order: { key: 'ASC' } });
  }

  imported(sql: Sql, programId: string, ids: readonly string[]): Promise<StoredEvent[]> {
    return sql.entities.findBy(eventEntity, { programId, id: In(ids), isImported: true });
  }

  standing(sql: Sql, programId: string): Promise<StoredEvent[]> {
    return sql.entities.findBy(eventEntity, { programId, isCancelled: false });
  }

  liveFrom(sql: Sql, programId: string, date: IsoDate): Promise<StoredEvent[]> {
    return sql.entities.findBy(eventEntity, { programId, isImported: false, date: MoreThanOrEqual(date) });
  }

  list(sql: Sql, { programId, after, limit, from, newestFirst }: InputOf<typeof listEvents>): Promise<StoredEvent[]> {
    // A cursor may be larger than a key can be.
    const isBeyond = Raw((key) => `${key} ${newestFirst ? '<' : '>'} CAST(:after AS bigint)`, { after });
    return sql.entities.find(eventEntity, {
      where: { programId, ...(after && { key: isBeyond }), ...(from && { date: MoreThanOrEqual(from) }) },
      order: { key: newestFirst ? 'DESC' : 'ASC' },
      take: limit,
    });
  }

  /** A day for each event of a program that stands within a month of `day`, and can call sites in the area. */
  daysAround(sql: Sql, programId: string, day: Day, area: string | null): Promise<Day[]> {
    return sql.value(
      `SELECT ARRAY (SELECT date - date '1970-01-01' FROM events
         WHERE program_id = $1 AND date BETWEEN $2::date - 31 AND $2::date + 31 AND NOT is_cancelled
           AND coalesce(target->'areas' ? $3, true) ORDER BY 1)`,
      [programId, formatDay(day), area],
    );
  }

  /** Whether the period has an imported event, if this one is live, or a live one, if this one is imported. */
  wouldMixPeriod(
    sql: Sql,
    { programId, period, isImported }: Pick<StoredEvent, 'programId' | 'period' | 'isImported'>,
  ): Promise<boolean> {
    return sql.entities.existsBy(eventEntity, { programId, period, isImported: !isImported, isCancelled: false });
  }

  /** Of the calls that stand. */
  countSites(sql: Sql, { key }: StoredEvent): Promise<SiteCounts> {
    return sql.one(
      `SELECT coalesce(sum(accepted), 0)::int AS accepted_sites, coalesce(sum(held_back), 0)::int AS held_back_sites,
         coalesce(json_object_agg(way, accepted) FILTER (WHERE way IS NOT NULL AND accepted > 0), '{}') AS accepted_through
       FROM (SELECT accepted_through AS way, count(*) FILTER (WHERE is_accepted) AS accepted, count(*) FILTER (WHERE is_held_back) AS held_back
             FROM calls WHERE event_key = $1 AND NOT is_withdrawn GROUP BY 1) ways`,
      [key],
    );
  }

  /** Of the sites that were told, by the event's key. An index holds only the withdrawn, so a long list costs little. */
  async countWithdrawn(sql: Sql, events: readonly StoredEvent[]): Promise<Map<number, number>> {
    const rows = await sql.rows<{ eventKey: number; sites: number }>(
      `SELECT event_key, count(*) AS sites FROM calls
       WHERE event_key = ANY($1) AND is_withdrawn AND NOT is_held_back GROUP BY event_key`,
      [events.map(({ key }) => key)],
    );
    return new Map(rows.map(({ eventKey, sites }) => [eventKey, sites]));
  }

  /** Those that start with `stem`, of the program's events and drafts. */
  async takenIds(sql: Sql, programId: string, stem: string): Promise<string[]> {
    const rows = await sql.rows<{ id: string }>(
      `SELECT id FROM (SELECT program_id, id FROM events UNION SELECT program_id, id FROM drafts) named
       WHERE program_id = $1 AND starts_with(id, $2)`,
      [programId, stem],
    );
    return rows.map(({ id }) => id);
  }

  /** A new event gets its key here. */
  save(tx: Transaction, event: Omit<StoredEvent, 'key'>): Promise<StoredEvent> {
    return tx.entities.save(eventEntity, event);
  }

  async addCalledSites(tx: Transaction, { key }: StoredEvent, count: number): Promise<void> {
    await tx.entities.increment(eventEntity, { key }, 'calledSites', count);
  }
}

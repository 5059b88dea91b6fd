import { Injectable } from '@nestjs/common';
import { eventChanged } from '#contracts';
import type { Sql, Transaction } from '#database';
import { Outbox } from '#messaging';
import { Clock, differingFields, found, Problem } from '#service-kit';
import { eventEntity, type StoredEvent, toRecord } from './event.entity';
import type { PlannedEvent } from './plan-event';

/** Held by all that adds events or calls, since their checks read across events. */
export const EVENTS_LOCK = 'events';

@Injectable()
export class Events {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async get(sql: Sql, programId: string, id: string): Promise<StoredEvent> {
    return found(await sql.entities.findOneBy(eventEntity, { programId, id }), `event ${id} in program ${programId}`);
  }

  /** The event with this id, if it is the same event: a retry is no error, but other content under one id is. */
  async findSame(tx: Transaction, planned: PlannedEvent, place: string): Promise<StoredEvent | undefined> {
    const { programId, id, date, start, end, direction, unitPrice, isImported } = planned;
    const held = await tx.entities.findOneBy(eventEntity, { programId, id });
    if (held === null) return undefined;

    const fields = differingFields(held, { date, start, end, direction, unitPrice, isImported });
    if (fields.length > 0) {
      throw Problem.of('conflict', [{ place, reason: `event ${id} is on record with ${fields.join(', ')}` }]);
    }
    return held;
  }

  async create(tx: Transaction, planned: PlannedEvent, place: string): Promise<StoredEvent> {
    const { programId, period, isImported } = planned;
    if (await tx.entities.existsBy(eventEntity, { programId, period, isImported: !isImported })) {
      const reason = `${period} holds ${isImported ? 'live' : 'imported'} events, and a period is paid either here or by the old system`;
      throw Problem.of('conflict', [{ place, reason }]);
    }
    const event = await tx.entities.save(eventEntity, {
      ...planned,
      revision: 1,
      calledAt: await this.clock.now(tx),
      calledSites: 0,
    });
    await this.outbox.add(tx, [eventChanged.of(toRecord(event))]);
    return event;
  }
}

import { Injectable } from '@nestjs/common';
import { eventChanged, type EventHistoryEntry, type HistoryEntry } from '#contracts';
import type { Sql, Transaction } from '#database';
import { ConflictError } from '#domain';
import { Outbox } from '#messaging';
import { Clock, found, refuseIfDifferent } from '#service-kit';
import { Calls } from '../calls/calls';
import { eventEntity, type StoredEvent } from './event.entity';
import type { PlannedEvent } from './plan-event';

/** Held by all that changes events or who is called, since their checks read across events. */
export const EVENTS_LOCK = 'events';

export type NewEvent = PlannedEvent &
  Pick<StoredEvent, 'cause' | 'causeNote' | 'target' | 'controlGroup' | 'isImported'>;
type Why = Omit<HistoryEntry, 'at'> & Partial<Pick<EventHistoryEntry, 'override'>>;

@Injectable()
export class Events {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly calls: Calls,
  ) {}

  async get(sql: Sql, programId: string, id: string): Promise<StoredEvent> {
    return found(await sql.entities.findOneBy(eventEntity, { programId, id }), `event ${id} in program ${programId}`);
  }

  /** The event with this id, if it was called just so: a retry is no error, but other content under one id is. */
  async findSame(tx: Transaction, wanted: NewEvent, place: string): Promise<StoredEvent | undefined> {
    const { programId, id, date, start, end, direction, unitPrice, target, controlGroup, isImported } = wanted;
    const held = await tx.entities.findOneBy(eventEntity, { programId, id });
    if (held === null) return undefined;
    const asCalled = { ...held, ...held.history[0] };
    refuseIfDifferent(
      asCalled,
      { date, start, end, direction, unitPrice, target, controlGroup, isImported },
      `event ${id}`,
      place,
    );
    return held;
  }

  async create(tx: Transaction, wanted: NewEvent, why: Why, place: string): Promise<StoredEvent> {
    const { programId, period, isImported } = wanted;
    if (await tx.entities.existsBy(eventEntity, { programId, period, isImported: !isImported, isCancelled: false })) {
      const holds = `${period} holds ${isImported ? 'live' : 'imported'} events`;
      throw new ConflictError(`${holds}, and a period is paid either here or by the old system`, place);
    }
    const fresh = { isCancelled: false, revision: 1, calledAt: await this.clock.now(tx), calledSites: 0 };
    return this.store(tx, { ...wanted, ...fresh, history: [] }, why);
  }

  /** Tells all who follow the event's calls, by announcing each of them again. */
  async change(tx: Transaction, changed: StoredEvent, why: Why): Promise<StoredEvent> {
    const event = await this.store(tx, { ...changed, revision: changed.revision + 1 }, why);
    await this.calls.announceAgain(tx, event);
    await this.calls.reviewWithdrawn(tx, event.date);
    return event;
  }

  private async store(
    tx: Transaction,
    event: Omit<StoredEvent, 'key'>,
    { override = null, ...why }: Why,
  ): Promise<StoredEvent> {
    const { start, end, unitPrice } = event;
    const entry = { ...(await this.clock.record(tx, why)), start, end, unitPrice, override };
    const stored = await tx.entities.save(eventEntity, { ...event, history: [...event.history, entry] });
    await this.outbox.add(tx, [eventChanged.of(stored)]);
    return stored;
  }
}

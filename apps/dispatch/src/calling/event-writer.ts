import { Injectable } from '@nestjs/common';
import { eventChanged, type EventHistoryEntry, type HistoryEntry, topics } from '#contracts';
import type { Transaction } from '#database';
import { ConflictError, type Place } from '#domain';
import { Outbox, repairDiscarded } from '#messaging';
import { Clock, refuseIfDifferent } from '#service-kit';
import { CallsService } from '../calls/calls.service';
import { ComparisonsService } from '../comparisons/comparisons.service';
import type { StoredEvent } from '../events/event.entity';
import { EventsStore } from '../events/events.store';
import type { PlannedEvent } from '../events/plan-event';
import { phrase } from '../phrases';

export type NewEvent = PlannedEvent &
  Pick<StoredEvent, 'cause' | 'causeNote' | 'target' | 'controlGroup' | 'isImported'>;
export type Why = Omit<HistoryEntry, 'at'> & Partial<Pick<EventHistoryEntry, 'override'>>;

const DOWNSTREAM = [topics.events, topics.calls, topics.measurements];

/** Stores an event with a line of history, and announces it. The caller holds the events' lock. */
@Injectable()
export class EventWriter {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly calls: CallsService,
    private readonly comparisons: ComparisonsService,
  ) {}

  /** The event with this id, if it was called just so: a retry is no error, but other content under one id is. */
  async findSame(tx: Transaction, wanted: NewEvent, place: Place): Promise<StoredEvent | undefined> {
    const { programId, id, date, start, end, direction, unitPrice, target, controlGroup, isImported } = wanted;
    const held = await this.events.find(tx, programId, id);
    if (held === null) return undefined;
    const asCalled = { ...held, ...held.history[0] };
    refuseIfDifferent(
      asCalled,
      { date, start, end, direction, unitPrice, target, controlGroup, isImported },
      phrase('named-event', { eventId: id }),
      place,
    );
    await repairDiscarded(tx, 'dispatch', { topics: DOWNSTREAM, programId, from: date });
    return held;
  }

  async create(tx: Transaction, wanted: NewEvent, why: Why, place: Place): Promise<StoredEvent> {
    const isTaken = wanted.isImported && !(await this.comparisons.giveUp(tx, wanted, await this.clock.today(tx)));
    if (isTaken || (await this.events.wouldMixPeriod(tx, wanted))) {
      const code = wanted.isImported ? 'period-holds-live-events' : 'period-holds-imported-events';
      throw new ConflictError(phrase(code, { period: wanted.period }), place);
    }
    const fresh = { isCancelled: false, revision: 1, calledAt: await this.clock.now(tx), calledSites: 0 };
    return this.write(tx, { ...wanted, ...fresh, history: [] }, why);
  }

  /** Tells all who follow the event's calls, by announcing each of them again. */
  async change(tx: Transaction, changed: StoredEvent, why: Why): Promise<StoredEvent> {
    const event = await this.write(tx, { ...changed, revision: changed.revision + 1 }, why);
    await this.calls.announceAgain(tx, event);
    await this.calls.reviewWithdrawn(tx, event.date);
    return event;
  }

  private async write(
    tx: Transaction,
    event: Omit<StoredEvent, 'key'>,
    { override = null, ...why }: Why,
  ): Promise<StoredEvent> {
    const { start, end, unitPrice } = event;
    const entry = { ...(await this.clock.record(tx, why)), start, end, unitPrice, override };
    const stored = await this.events.save(tx, { ...event, history: [...event.history, entry] });
    await this.outbox.add(tx, [eventChanged.of(stored)]);
    return stored;
  }
}

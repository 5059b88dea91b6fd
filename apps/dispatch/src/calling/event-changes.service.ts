import { Injectable } from '@nestjs/common';
import {
  type amendEvent,
  type CalledEvent,
  type cancelEvent,
  type DataOf,
  historyLine,
  type InputOf,
  type programRescheduled,
} from '#contracts';
import { Database, type Transaction } from '#database';
import {
  anyCovers,
  brokenAmendmentRules,
  ConflictError,
  dateOf,
  notOverridden,
  parseEventTime,
  type PricedTime,
} from '#domain';
import type { Phrase } from '#i18n';
import { Clock, differingFields, ProgramCopies, refuseBrokenRules } from '#service-kit';
import { brokenOverlapRules } from '../calls/audience-rules';
import { CallsStore } from '../calls/calls.store';
import { statusOf, toCalledEvent } from '../events/event-view';
import type { StoredEvent } from '../events/event.entity';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { phrase } from '../phrases';
import { SchedulesStore } from '../schedules/schedules.store';
import { EventWriter } from './event-writer';

@Injectable()
export class EventChangesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly schedules: SchedulesStore,
    private readonly events: EventsStore,
    private readonly calls: CallsStore,
    private readonly writer: EventWriter,
  ) {}

  async amend({ programId, eventId, body }: InputOf<typeof amendEvent>, by: string): Promise<CalledEvent> {
    const { reason, override, ...fields } = body;
    const program = await this.programs.of(await this.events.get(this.database, programId, eventId));

    return this.change(programId, eventId, async (tx, event, now) => {
      if (event.isCancelled) throw new ConflictError(phrase('cancelled-event-not-amendable', { eventId }));
      if (event.isImported) throw new ConflictError(phrase('imported-event-not-amendable', { eventId }));
      const planned = planEvent({ version: event.programVersion, document: program }, { ...event, ...fields });
      if (differingFields(event, planned).length === 0) return event;

      const amended = { ...event, ...planned };
      const times = { called: pricedTimeOf(event), amended: pricedTimeOf(amended), now };
      const broken = [
        ...brokenAmendmentRules(program, await this.schedules.of(tx, programId), times),
        ...brokenOverlapRules(await this.calls.findClashes(tx, amended)),
      ];
      refuseBrokenRules(notOverridden(broken, override?.rules ?? []));
      return this.writer.change(tx, amended, { by, ...historyLine('amend', reason), override });
    });
  }

  cancel({ programId, eventId, body }: InputOf<typeof cancelEvent>, by: string): Promise<CalledEvent> {
    return this.change(programId, eventId, async (tx, event, now) => {
      const status = statusOf(event, now);
      if (status === 'cancelled') return event;
      if (status === 'ended') throw new ConflictError(phrase('ended-event-not-cancellable', { eventId }));
      if (status === 'running') throw new ConflictError(phrase('running-event-not-cancellable', { eventId }));
      return this.markCancelled(tx, event, by, body.reason);
    });
  }

  /** Keeps pauses and ends, and cancels the events that they cover. One that has started runs on. */
  async followSchedules(tx: Transaction, schedules: readonly DataOf<typeof programRescheduled>[]): Promise<void> {
    await this.events.lock(tx);
    const now = await this.clock.now(tx);

    for (const { by, ...schedule } of schedules) {
      // By the newest on record: a dead letter may be replayed after its pause was lifted.
      const { pauses, endsOn } = await this.schedules.keepNewest(tx, schedule);
      for (const event of await this.events.liveFrom(tx, schedule.programId, dateOf(now))) {
        const isEnded = endsOn !== null && event.date >= endsOn;
        if (statusOf(event, now) !== 'called' || !(isEnded || anyCovers(pauses, event.date))) continue;
        const reason = phrase(isEnded ? 'cancelled-by-program-end' : 'cancelled-by-program-pause');
        await this.markCancelled(tx, event, by, reason);
      }
    }
  }

  private markCancelled(
    tx: Transaction,
    event: StoredEvent,
    by: string,
    reason: string | Phrase,
  ): Promise<StoredEvent> {
    return this.writer.change(tx, { ...event, isCancelled: true }, { by, ...historyLine('cancel', reason) });
  }

  private change(
    programId: string,
    eventId: string,
    work: (tx: Transaction, event: StoredEvent, now: Date) => Promise<StoredEvent>,
  ): Promise<CalledEvent> {
    return this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const now = await this.clock.now(tx);
      return toCalledEvent(await work(tx, await this.events.get(tx, programId, eventId), now), now);
    });
  }
}

function pricedTimeOf(event: StoredEvent): PricedTime {
  return { ...parseEventTime(event), unitPrice: event.unitPrice };
}

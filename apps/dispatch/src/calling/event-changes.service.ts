import { Injectable } from '@nestjs/common';
import {
  type amendEvent,
  type Amendment,
  type CalledEvent,
  type cancelEvent,
  type DataOf,
  historyLine,
  type InputOf,
  type previewAmendment,
  type programRescheduled,
  type ResponseOf,
} from '#contracts';
import { Database, type Sql, type Transaction } from '#database';
import {
  anyCovers,
  brokenAmendmentRules,
  type BrokenRule,
  ConflictError,
  dateOf,
  InputError,
  parseEventTime,
  type PricedTime,
  type Program,
} from '#domain';
import type { Phrase } from '#i18n';
import { Clock, differingFields, ProgramCopies, refuseIfAny } from '#service-kit';
import { brokenOverlapRules } from '../calls/audience-rules';
import { CallsStore } from '../calls/calls.store';
import { ComparisonsService } from '../comparisons/comparisons.service';
import { termsOf } from '../events/event-history';
import { differencesInRules, refuseIfRevised } from '../events/event-preconditions';
import { statusOf } from '../events/event-view';
import type { StoredEvent } from '../events/event.entity';
import { EventsService } from '../events/events.service';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { phrase } from '../phrases';
import { SchedulesStore } from '../schedules/schedules.store';
import { SpendingService } from '../spending/spending.service';
import { EventWriter } from './event-writer';
import { enforceRules } from './overrides';

@Injectable()
export class EventChangesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly schedules: SchedulesStore,
    private readonly events: EventsStore,
    private readonly shown: EventsService,
    private readonly calls: CallsStore,
    private readonly writer: EventWriter,
    private readonly comparisons: ComparisonsService,
    private readonly spending: SpendingService,
  ) {}

  async previewAmendment({
    programId,
    eventId,
    body: { expected, ...amendment },
  }: InputOf<typeof previewAmendment>): Promise<ResponseOf<typeof previewAmendment>> {
    const event = await this.events.get(this.database, programId, eventId);
    refuseIfRevised(event, expected);
    const program = await this.programs.of(event);
    const amended = applyAmendment(program, event, amendment);
    return {
      revision: event.revision,
      before: termsOf(event),
      after: termsOf(amended ?? event),
      brokenRules: amended === undefined ? [] : await this.examine(this.database, program, event, amended),
    };
  }

  async amend({ programId, eventId, body }: InputOf<typeof amendEvent>, by: string): Promise<CalledEvent> {
    const { reason, override: asked, expected, ...amendment } = body;
    const program = await this.programs.of(await this.events.get(this.database, programId, eventId));

    return this.change(programId, eventId, async (tx, event) => {
      refuseIfRevised(event, expected);
      const amended = applyAmendment(program, event, amendment);
      if (amended === undefined) {
        // Without `expected`, it may be a retry of the amendment that has just been made.
        if (expected === undefined) return event;
        throw new InputError(phrase('amendment-changes-nothing'));
      }

      const broken = await this.examine(tx, program, event, amended);
      refuseIfAny('changed', differencesInRules(expected?.brokenRules, broken));
      const override = enforceRules(broken, asked);
      return this.writer.change(tx, amended, { by, ...historyLine('amend', reason), override });
    });
  }

  cancel({ programId, eventId, body }: InputOf<typeof cancelEvent>, by: string): Promise<CalledEvent> {
    return this.change(programId, eventId, async (tx, event) => {
      refuseIfRevised(event, body.expected);
      const status = statusOf(event, await this.clock.now(tx));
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
      await this.comparisons.followSchedule(tx, schedule.programId, dateOf(now));
    }
  }

  private async examine(sql: Sql, program: Program, event: StoredEvent, amended: StoredEvent): Promise<BrokenRule[]> {
    const times = { called: pricedTimeOf(event), amended: pricedTimeOf(amended), now: await this.clock.now(sql) };
    const addsHours = amended.start < event.start || amended.end > event.end;
    return [
      ...brokenAmendmentRules(program, await this.schedules.of(sql, event.programId), times),
      ...(addsHours ? brokenOverlapRules(await this.calls.findClashes(sql, amended)) : []),
      ...(await this.spending.brokenByAmendment(sql, event, amended)),
    ];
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
    work: (tx: Transaction, event: StoredEvent) => Promise<StoredEvent>,
  ): Promise<CalledEvent> {
    return this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      return this.shown.show(tx, await work(tx, await this.events.get(tx, programId, eventId)));
    });
  }
}

/** Undefined where it changes nothing. */
function applyAmendment(program: Program, event: StoredEvent, amendment: Amendment): StoredEvent | undefined {
  if (event.isCancelled) throw new ConflictError(phrase('cancelled-event-not-amendable', { eventId: event.id }));
  if (event.isImported) throw new ConflictError(phrase('imported-event-not-amendable', { eventId: event.id }));
  const planned = planEvent({ version: event.programVersion, document: program }, { ...event, ...amendment });
  return differingFields(event, planned).length === 0 ? undefined : { ...event, ...planned };
}

function pricedTimeOf(event: StoredEvent): PricedTime {
  return { ...parseEventTime(event), unitPrice: event.unitPrice };
}

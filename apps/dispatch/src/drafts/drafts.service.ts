import { Injectable } from '@nestjs/common';
import type { discardDraft, Draft, EventPlan, InputOf, saveDraft } from '#contracts';
import { Database, type Transaction } from '#database';
import {
  brokenControlRules,
  brokenEventRules,
  brokenStartRules,
  ConflictError,
  formatMinute,
  InputError,
  parseEventTime,
  type Program,
  UNINTERRUPTED,
} from '#domain';
import { Clock, found, ProgramCopies, refuseBrokenRules, refuseIfAny } from '#service-kit';
import { refuseAsTaken } from '../events/event-preconditions';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { phrase } from '../phrases';
import { differencesInDraft } from './draft-preconditions';
import { DraftsStore } from './drafts.store';

@Injectable()
export class DraftsService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: EventsStore,
    private readonly drafts: DraftsStore,
  ) {}

  /** A draft must have an event's form, but may break rules. */
  async save({ programId, body }: InputOf<typeof saveDraft>, savedBy: string): Promise<Draft> {
    const { expected, callAt, ...event } = body;
    const version = await this.programs.inForce(programId, event.date);
    const { id } = planEvent(version, event);
    if (callAt !== undefined) assertCallable(version.document, event, new Date(callAt), await this.clock.now());
    return this.database.transaction(async (tx) => {
      await this.lockDraft(tx, programId, id, expected);
      if ((await this.events.find(tx, programId, id)) !== null) {
        throw new ConflictError(phrase('event-already-called', { eventId: id }), 'id');
      }
      return this.drafts.save(tx, programId, {
        event,
        savedAt: (await this.clock.now(tx)).toISOString(),
        savedBy,
        // PostgreSQL cannot read every offset that ISO 8601 allows.
        callAt: callAt && new Date(callAt).toISOString(),
      });
    });
  }

  discard({ programId, eventId, body }: InputOf<typeof discardDraft>): Promise<Draft> {
    return this.database.transaction(async (tx) => {
      const draft = await this.lockDraft(tx, programId, eventId, body.expected);
      await this.drafts.remove(tx, programId, eventId);
      return found(draft, phrase('draft-not-found', { eventId, programId }));
    });
  }

  /** Refuses where someone has called, replaced or discarded it since it was shown. */
  private async lockDraft(
    tx: Transaction,
    programId: string,
    id: string,
    expected: { draftVersion?: string | null } | undefined,
  ): Promise<Draft | null> {
    await this.events.lock(tx);
    const called = expected && (await this.events.find(tx, programId, id));
    if (called) refuseAsTaken(called);
    const draft = await this.drafts.find(tx, programId, id);
    refuseIfAny('changed', differencesInDraft(id, expected?.draftVersion, draft));
    return draft;
  }
}

/** By what is certain now. Its sites, the budget and any pause are looked at when it is called. */
function assertCallable(program: Program, plan: EventPlan, callAt: Date, now: Date): void {
  if (callAt <= now) throw new InputError(phrase('call-time-has-passed', { now: formatMinute(now) }), 'callAt');
  const time = parseEventTime(plan);
  const broken = [
    ...brokenStartRules(time, callAt),
    ...brokenEventRules(program, time, { schedule: UNINTERRUPTED, announcedAt: callAt, cause: plan.cause }),
    ...brokenControlRules(program, plan.controlGroup?.percent),
  ];
  // The clock overrides nothing.
  refuseBrokenRules(broken.map((rule) => ({ ...rule, strength: 'hard' })));
}

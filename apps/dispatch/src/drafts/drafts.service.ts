import { Injectable } from '@nestjs/common';
import type { Draft, EventPlan } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Clock, ProgramCopies } from '#service-kit';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { phrase } from '../phrases';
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
  async save(programId: string, event: EventPlan, savedBy: string): Promise<Draft> {
    const { id } = planEvent(await this.programs.inForce(programId, event.date), event);
    const draft = { event, savedAt: (await this.clock.now()).toISOString(), savedBy };
    await this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      if ((await this.events.find(tx, programId, id)) !== null) {
        throw new ConflictError(phrase('event-already-called', { eventId: id }), 'id');
      }
      await this.drafts.save(tx, programId, draft);
    });
    return draft;
  }
}

import { Injectable } from '@nestjs/common';
import type { Draft } from '#contracts';
import { Database, type Transaction } from '#database';
import { describeFault, InputError, reasonsOf } from '#domain';
import type { Localized } from '#i18n';
import { Clock, type EventsVersion, Worker } from '#service-kit';
import { DraftsStore } from '../drafts/drafts.store';
import { EventsStore } from '../events/events.store';
import { phrase } from '../phrases';
import { CallingService } from './calling.service';

/** Calls the drafts whose time has come. One that cannot be called stays a draft, with the reason. */
@Injectable()
export class ScheduledCalling extends Worker {
  readonly name = 'calling scheduled events';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly drafts: DraftsStore,
    private readonly calling: CallingService,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.drafts.findDue(this.database, await this.clock.now())) !== undefined;
  }

  async work(): Promise<boolean> {
    const due = await this.drafts.findDue(this.database, await this.clock.now());
    if (due === undefined) return false;
    const { programId, draft } = due;
    const { event, savedAt, savedBy } = draft;
    const version = await this.calling.getReady(programId, event.date);
    await this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      if ((await this.drafts.find(tx, programId, event.id))?.version !== draft.version) return;
      const why = await this.call(tx, version, draft);
      if (why === undefined) return;
      await this.drafts.save(tx, programId, {
        event,
        savedAt,
        savedBy,
        failure: phrase('scheduled-call-failed', { why }),
      });
    });
    return true;
  }

  /** Resolves to why it could not. */
  private async call(
    tx: Transaction,
    version: EventsVersion,
    { event, savedBy }: Draft,
  ): Promise<Localized | undefined> {
    try {
      if ((await this.events.find(tx, version.document.id, event.id)) !== null) {
        return phrase('event-already-called', { eventId: event.id });
      }
      const broken = await this.calling.findBrokenRules(tx, version, event);
      if (broken.length > 0) return reasonsOf(broken);
      await this.calling.callUnattended(tx, version, event, savedBy, event.causeNote ?? phrase('called-as-scheduled'));
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return describeFault(error);
      throw error;
    }
  }
}

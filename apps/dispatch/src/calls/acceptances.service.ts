import { Injectable } from '@nestjs/common';
import { type acceptEvent, callSchema, type InputOf, type MemberAccess } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Clock, found, isVisibleTo } from '#service-kit';
import { statusOf } from '../events/event-view';
import { EventsStore } from '../events/events.store';
import { phrase } from '../phrases';
import { CallsService } from './calls.service';
import { CallsStore } from './calls.store';

@Injectable()
export class AcceptancesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly store: CallsStore,
    private readonly calls: CallsService,
  ) {}

  /** `member` is left out where staff record it. */
  accept({ programId, eventId, supplyPoint }: InputOf<typeof acceptEvent>, member?: MemberAccess): Promise<void> {
    return this.database.transaction(async (tx) => {
      const event = await this.events.get(tx, programId, eventId);
      const [held] = await this.store.findForUpdate(tx, event, [supplyPoint]);
      const call = found(
        held && !held.isHeldBack && isVisibleTo(member, held.contractId, event.date) ? held : undefined,
        phrase('call-not-found', { supplyPoint, eventId }),
      );
      if (call.isAccepted) return;

      const status = event.isImported ? 'ended' : statusOf(event, await this.clock.now(tx));
      if (status === 'ended') throw new ConflictError(phrase('event-has-ended', { eventId }));
      if (status === 'cancelled') throw new ConflictError(phrase('event-is-cancelled', { eventId }));
      if (call.isWithdrawn) {
        throw new ConflictError(phrase('call-is-withdrawn', { contractId: call.contractId, date: event.date }));
      }
      await this.calls.save(tx, event, [{ ...callSchema.parse(call), isAccepted: true }]);
    });
  }
}

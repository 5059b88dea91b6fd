import { Injectable } from '@nestjs/common';
import { type acceptEvent, type InputOf, type MemberAccess, topics } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, found, isVisibleTo, refuseIfChanged } from '#service-kit';
import { priceFact } from '../events/event-preconditions';
import { statusOf } from '../events/event-view';
import { EventsStore } from '../events/events.store';
import { MembersStore } from '../members/members.store';
import { phrase } from '../phrases';
import { CallsService } from './calls.service';
import { CallsStore } from './calls.store';

@Injectable()
export class AcceptancesService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly members: MembersStore,
    private readonly store: CallsStore,
    private readonly calls: CallsService,
  ) {}

  /** `member` is left out where staff record it. */
  async accept(
    { programId, eventId, supplyPoint, body: { expected } }: InputOf<typeof acceptEvent>,
    member?: MemberAccess,
  ): Promise<void> {
    // A succession that arrived after a successor's acceptance would take it for the previous holder's.
    if (member?.takenOverOn && !(await this.members.hasTakeover(this.database, member))) {
      await catchUpOn(this.bus, [topics.members]);
    }

    await this.database.transaction(async (tx) => {
      const event = await this.events.get(tx, programId, eventId);
      const [held] = await this.store.findForUpdate(tx, event, [supplyPoint]);
      const call = found(
        held && !held.isHeldBack && isVisibleTo(member, held.contractId, event.date) ? held : undefined,
        phrase('call-not-found', { supplyPoint, eventId }),
      );
      // A retry succeeds at any time. One who says what they were shown learns if it no longer holds.
      if (call.isAccepted && expected === undefined) return;

      const status = event.isImported ? 'ended' : statusOf(event, await this.clock.now(tx));
      if (status === 'ended') throw new ConflictError(phrase('event-has-ended', { eventId }));
      if (status === 'cancelled') throw new ConflictError(phrase('event-is-cancelled', { eventId }));
      if (call.isWithdrawn) {
        throw new ConflictError(phrase('call-is-withdrawn', { contractId: call.contractId, date: event.date }));
      }
      refuseIfChanged(expected, {
        start: { name: { en: 'the start', ja: '開始時刻' }, now: event.start },
        end: { name: { en: 'the end', ja: '終了時刻' }, now: event.end },
        unitPrice: priceFact(event.unitPrice, expected?.unitPrice),
      });
      if (!call.isAccepted) await this.calls.accept(tx, event, supplyPoint, member ? 'page' : 'staff');
    });
  }
}

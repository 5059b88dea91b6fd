import { Injectable } from '@nestjs/common';
import { callAccepted, type EventRecord, topics } from '#contracts';
import { Database } from '#database';
import type { PersonalChannel, Program } from '#domain';
import { Bus, Outbox } from '#messaging';
import { catchUpOn, Clock, loadEvents, ProgramCopies } from '#service-kit';
import { hasEndedBy } from '../events/event-end';
import type { ToldCall } from './told-call.store';

export interface Invitation {
  /** `changed`: the event is no longer as it was shown, so nothing was accepted. */
  readonly state: 'open' | 'changed' | 'accepted' | 'withdrawn' | 'cancelled' | 'ended';
  readonly event: EventRecord;
  readonly terms: Program;
}

/** One customer's, to one event. */
type Calls = readonly [ToldCall, ...ToldCall[]];

/** Takes acceptances from a call's link or button. Dispatch keeps them, and honours each however late it hears of it. */
@Injectable()
export class Accepting {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {}

  async look(calls: Calls): Promise<Invitation> {
    await catchUpOn(this.bus, [topics.events]);
    const [{ eventKey }] = calls;
    const event = (await loadEvents(this.database, [eventKey]))(eventKey);
    return { state: stateOf(calls, event, await this.clock.now()), event, terms: await this.programs.of(event) };
  }

  async accept(calls: Calls, shownRevision: number, through: PersonalChannel): Promise<Invitation> {
    const invitation = await this.look(calls);
    const { state, event } = invitation;
    if (state !== 'open' && state !== 'accepted') return invitation;
    if (state === 'open' && event.revision !== shownRevision) return { ...invitation, state: 'changed' };
    // Also where it seems accepted: that may be a predecessor's acceptance, which is about to be set aside.
    const messages = calls
      .filter(({ isWithdrawn }) => !isWithdrawn)
      .map(({ eventKey, supplyPoint, contractId, customerId }) =>
        callAccepted.of({ programId: event.programId, eventKey, supplyPoint, contractId, customerId, through }),
      );
    await this.database.transaction((tx) => this.outbox.add(tx, messages));
    return { ...invitation, state: 'accepted' };
  }
}

function stateOf(calls: Calls, event: EventRecord, now: Date): Invitation['state'] {
  if (hasEndedBy(event, now)) return 'ended';
  if (event.isCancelled) return 'cancelled';
  const standing = calls.filter(({ isWithdrawn }) => !isWithdrawn);
  if (standing.length === 0) return 'withdrawn';
  return standing.every(({ isAccepted }) => isAccepted) ? 'accepted' : 'open';
}

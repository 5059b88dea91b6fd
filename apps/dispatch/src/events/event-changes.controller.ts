import { Controller } from '@nestjs/common';
import { amendEvent, type CalledEvent, cancelEvent, type InputOf } from '#contracts';
import { Database, type Transaction } from '#database';
import { brokenAmendmentRules, ConflictError, notOverridden, parseEventTime, type PricedTime } from '#domain';
import { Actor, Clock, differingFields, Input, ProgramCopies, refuseBrokenRules, Serves } from '#service-kit';
import { overlapsOf } from '../calls/audience';
import { loadSchedule } from '../programs/schedules';
import { statusOf, type StoredEvent, toCalledEvent } from './event.entity';
import { Events, EVENTS_LOCK } from './events';
import { planEvent } from './plan-event';

@Controller()
export class EventChangesController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: Events,
  ) {}

  @Serves(amendEvent)
  async amend(
    @Input() { programId, eventId, body }: InputOf<typeof amendEvent>,
    @Actor() by: string,
  ): Promise<CalledEvent> {
    const { reason, override, ...fields } = body;
    const program = await this.programs.of(await this.events.get(this.database, programId, eventId));

    return this.change(programId, eventId, async (tx, event, now) => {
      if (event.isCancelled || event.isImported) {
        throw new ConflictError(`event ${eventId} is ${event.isCancelled ? 'cancelled' : 'imported history'}`);
      }
      const planned = planEvent({ version: event.programVersion, document: program }, { ...event, ...fields });
      if (differingFields(event, planned).length === 0) return event;

      const amended = { ...event, ...planned };
      const times = { called: pricedTimeOf(event), amended: pricedTimeOf(amended), now };
      const broken = [
        ...brokenAmendmentRules(program, await loadSchedule(tx, programId), times),
        ...(await overlapsOf(tx, amended)),
      ];
      refuseBrokenRules(notOverridden(broken, override?.rules ?? []));
      return this.events.change(tx, amended, { by, action: 'amend', reason, override });
    });
  }

  @Serves(cancelEvent)
  cancel(
    @Input() { programId, eventId, body }: InputOf<typeof cancelEvent>,
    @Actor() by: string,
  ): Promise<CalledEvent> {
    return this.change(programId, eventId, async (tx, event, now) => {
      const status = statusOf(event, now);
      if (status === 'cancelled') return event;
      if (status === 'ended') throw new ConflictError(`event ${eventId} has ended`);
      if (status === 'running') throw new ConflictError(`event ${eventId} has started; amend it to end early`);
      return this.events.change(tx, { ...event, isCancelled: true }, { by, action: 'cancel', reason: body.reason });
    });
  }

  private change(
    programId: string,
    eventId: string,
    work: (tx: Transaction, event: StoredEvent, now: Date) => Promise<StoredEvent>,
  ): Promise<CalledEvent> {
    return this.database.transaction(async (tx) => {
      await tx.lock(EVENTS_LOCK);
      const now = await this.clock.now(tx);
      return toCalledEvent(await work(tx, await this.events.get(tx, programId, eventId), now), now);
    });
  }
}

function pricedTimeOf(event: StoredEvent): PricedTime {
  return { ...parseEventTime(event), unitPrice: event.unitPrice };
}

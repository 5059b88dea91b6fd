import { Controller } from '@nestjs/common';
import { Raw } from 'typeorm';
import { type CalledEvent, callEvent, getEvent, type InputOf, listEvents, type Page, topics, toPage } from '#contracts';
import { Database } from '#database';
import { InputError, instantOf, parseEventTime } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, Input, ProgramCopies, Serves } from '#service-kit';
import { Calls } from '../calls/calls';
import { eventEntity, toCalledEvent } from './event.entity';
import { Events, EVENTS_LOCK } from './events';
import { planEvent } from './plan-event';

@Controller()
export class EventsController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: Events,
    private readonly calls: Calls,
  ) {}

  @Serves(callEvent)
  async call(@Input() { programId, body }: InputOf<typeof callEvent>): Promise<CalledEvent> {
    const planned = planEvent(await this.programs.newest(programId), body, false);
    // Someone who joined a moment ago must not be passed over.
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      await tx.lock(EVENTS_LOCK);
      const earlier = await this.events.findSame(tx, planned, 'id');
      if (earlier !== undefined) return toCalledEvent(earlier);

      const { day, startSlot } = parseEventTime(planned);
      if (instantOf(day, startSlot) < (await this.clock.now(tx))) {
        throw new InputError(
          `${planned.date} ${planned.start} has passed; history comes in through an import`,
          'start',
        );
      }
      const event = await this.events.create(tx, planned, 'date');
      return toCalledEvent({ ...event, calledSites: await this.calls.callMembers(tx, event) });
    });
  }

  @Serves(listEvents)
  async list(@Input() { programId, after = '0', limit }: InputOf<typeof listEvents>): Promise<Page<CalledEvent>> {
    await this.programs.anyVersion(programId);
    const events = await this.database.entities.find(eventEntity, {
      where: { programId, key: Raw((key) => `${key} > CAST(:after AS bigint)`, { after }) },
      order: { key: 'ASC' },
      take: limit + 1,
    });
    const { items, next } = toPage(events, limit, ({ key }) => key);
    return { items: items.map(toCalledEvent), next };
  }

  @Serves(getEvent)
  async get(@Input() { programId, eventId }: InputOf<typeof getEvent>): Promise<CalledEvent> {
    return toCalledEvent(await this.events.get(this.database, programId, eventId));
  }
}

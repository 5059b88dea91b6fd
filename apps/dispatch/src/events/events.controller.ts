import { Controller } from '@nestjs/common';
import { type CalledEvent, getEvent, type InputOf, listEvents, type Page, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { Clock, Input, ProgramCopies, Serves } from '#service-kit';
import { toCalledEvent } from './event-view';
import { EventsStore } from './events.store';

@Controller()
export class EventsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: EventsStore,
  ) {}

  @Serves(listEvents)
  async list(@Input() input: InputOf<typeof listEvents>): Promise<Page<CalledEvent>> {
    await this.programs.known(input.programId);
    const events = await this.events.list(this.database, { ...input, limit: input.limit + 1 });
    const now = await this.clock.now();
    const { items, next } = toPage(events, input.limit, ({ key }) => key);
    return { items: items.map((event) => toCalledEvent(event, now)), next };
  }

  @Serves(getEvent)
  async get(@Input() { programId, eventId }: InputOf<typeof getEvent>): Promise<ResponseOf<typeof getEvent>> {
    const event = await this.events.get(this.database, programId, eventId);
    const counts = await this.events.countSites(this.database, event);
    return { ...toCalledEvent(event, await this.clock.now()), ...counts };
  }
}

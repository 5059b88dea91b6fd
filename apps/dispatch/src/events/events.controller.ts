import { Controller } from '@nestjs/common';
import { type CalledEvent, getEvent, type InputOf, listEvents, type Page, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { Input, ProgramCopies, Serves } from '#service-kit';
import { DecisionsStore } from '../triggers/decisions.store';
import { EventsService } from './events.service';
import { EventsStore } from './events.store';

@Controller()
export class EventsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly events: EventsStore,
    private readonly service: EventsService,
    private readonly decisions: DecisionsStore,
  ) {}

  @Serves(listEvents)
  async list(@Input() input: InputOf<typeof listEvents>): Promise<Page<CalledEvent>> {
    await this.programs.known(input.programId);
    const events = await this.events.list(this.database, { ...input, limit: input.limit + 1 });
    const { items, next } = toPage(events, input.limit, ({ key }) => key);
    return { items: await this.service.showAll(this.database, items), next };
  }

  @Serves(getEvent)
  async get(@Input() { programId, eventId }: InputOf<typeof getEvent>): Promise<ResponseOf<typeof getEvent>> {
    const event = await this.events.get(this.database, programId, eventId);
    const counts = await this.events.countSites(this.database, event);
    const trigger = await this.decisions.findOfEvent(this.database, event);
    return { ...(await this.service.show(this.database, event)), ...counts, trigger };
  }
}

import { Controller } from '@nestjs/common';
import { MoreThanOrEqual, Raw } from 'typeorm';
import { type CalledEvent, getEvent, type InputOf, listEvents, type Page, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { Clock, Input, ProgramCopies, Serves } from '#service-kit';
import { eventEntity, toCalledEvent } from './event.entity';
import { Events } from './events';

@Controller()
export class EventsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: Events,
  ) {}

  @Serves(listEvents)
  async list(@Input() input: InputOf<typeof listEvents>): Promise<Page<CalledEvent>> {
    const { programId, after, limit, from, newestFirst } = input;
    await this.programs.known(programId);
    const isBeyond = Raw((key) => `${key} ${newestFirst ? '<' : '>'} CAST(:after AS bigint)`, { after });
    const events = await this.database.entities.find(eventEntity, {
      where: { programId, ...(after && { key: isBeyond }), ...(from && { date: MoreThanOrEqual(from) }) },
      order: { key: newestFirst ? 'DESC' : 'ASC' },
      take: limit + 1,
    });
    const now = await this.clock.now();
    const { items, next } = toPage(events, limit, ({ key }) => key);
    return { items: items.map((event) => toCalledEvent(event, now)), next };
  }

  @Serves(getEvent)
  async get(@Input() { programId, eventId }: InputOf<typeof getEvent>): Promise<ResponseOf<typeof getEvent>> {
    const event = await this.events.get(this.database, programId, eventId);
    const counts = await this.database.one<Record<'acceptedSites' | 'withdrawnSites' | 'heldBackSites', number>>(
      `SELECT count(*) FILTER (WHERE is_accepted) AS accepted_sites, count(*) FILTER (WHERE is_held_back) AS held_back_sites,
         count(*) FILTER (WHERE is_withdrawn AND NOT is_held_back) AS withdrawn_sites
       FROM calls WHERE event_key = $1`,
      [event.key],
    );
    return { ...toCalledEvent(event, await this.clock.now()), ...counts };
  }
}

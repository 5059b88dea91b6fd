import { text } from 'node:stream/consumers';
import { Controller, Injectable, Module } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { z } from 'zod';
import { eventChanged, monthExpired } from '#contracts';
import { Database, SqlMigration } from '#database';
import { ConflictError } from '#domain';
import { defineCatalog } from '#i18n';
import { Follows, Outbox } from '#messaging';
import {
  Actor,
  BodyStream,
  Clock,
  CreateEventCopies1798000000003,
  CreateProgramCopies1798000000002,
  CurrentMember,
  defineService,
  Input,
  keepEvents,
  loadEvents,
  ProgramCopies,
  ProgramCopiesModule,
  Serves,
  Worker,
} from '#service-kit';

const phrase = defineCatalog({ taken: { en: '{id} is taken', ja: '{id} は登録済みです' } });

const operation = (method, path, more = {}) => ({ method, path: `/internal/${path}`, response: z.unknown(), ...more });
export const routes = {
  addReminder: operation('POST', 'reminders', {
    body: z.strictObject({ id: z.string(), dueAt: z.iso.datetime({ offset: true }) }),
  }),
  echoFile: operation('POST', 'files', { streams: ['text/csv'] }),
  getCaller: operation('GET', 'caller'),
  getProgram: operation('GET', 'programs/:id', {
    params: z.object({ id: z.string() }),
    query: z.object({ on: z.string().optional() }),
  }),
  getEvent: operation('GET', 'events/:key', { params: z.object({ key: z.coerce.number() }) }),
};

class CreateReminders1798000000900 extends SqlMigration {
  protected readonly sql = `CREATE TABLE reminders (id text PRIMARY KEY, due_at timestamptz, is_done boolean DEFAULT false)`;
}

@Controller()
class SampleController {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(routes.addReminder)
  addReminder(@Input() { body: { id, dueAt } }) {
    return this.database.transaction(async (tx) => {
      const added = await tx.row('INSERT INTO reminders VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING id', [
        id,
        dueAt,
      ]);
      if (added === undefined) throw new ConflictError(phrase('taken', { id }), 'id');
      await this.outbox.add(tx, [monthExpired.of({ firstDate: dueAt.slice(0, 10) })]);
      return added;
    });
  }

  @Serves(routes.echoFile)
  async echoFile(@Input() _input, @BodyStream() { bytes }) {
    return { text: await text(bytes) };
  }

  @Serves(routes.getCaller)
  getCaller(@Actor() actor, @CurrentMember() member) {
    return { actor, member };
  }

  @Serves(routes.getProgram)
  getProgram(@Input() { id, on }) {
    return this.programs.inForce(id, on);
  }

  @Serves(routes.getEvent)
  async getEvent(@Input() { key }) {
    return (await loadEvents(this.database, [key]))(key);
  }

  @Follows(eventChanged)
  keepEvents(@Payload() events, @Ctx() tx) {
    if (events.some(({ id }) => id === 'poison')) throw new Error('a bug');
    return keepEvents(tx, events);
  }
}

const DUE = 'NOT is_done AND due_at <= $1';

@Injectable()
class Reminding extends Worker {
  readonly name = 'reminding';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async hasWork() {
    return this.database.exists(`SELECT FROM reminders WHERE ${DUE}`, [await this.clock.now()]);
  }

  async work() {
    await this.database.run(`UPDATE reminders SET is_done = true WHERE ${DUE}`, [await this.clock.now()]);
    return true;
  }
}

@Module({ imports: [ProgramCopiesModule], controllers: [SampleController], providers: [Reminding] })
class SampleModule {}

/** Uses each part of the kit once. It takes the name of a service that follows both programs and events. */
export const sampleService = defineService({
  name: 'notification',
  module: SampleModule,
  migrations: [CreateProgramCopies1798000000002, CreateEventCopies1798000000003, CreateReminders1798000000900],
});

import type { EntitySchema } from 'typeorm';
import type { Migration } from '#database';
import { deadLetterEntity, OUTBOX_MIGRATIONS } from '#messaging';
import { clockEntity } from './clock/clock.entity';
import { eventCopyEntity } from './copies/event-copy.entity';
import { programCopyEntity } from './copies/program-copy.entity';
import { CreateClock1798000000001 } from './migrations/1798000000001-create-clock';
import { CreateProgramCopies1798000000002 } from './migrations/1798000000002-create-program-copies';
import { CreateEventCopies1798000000003 } from './migrations/1798000000003-create-event-copies';
import { CreateAnswers1798000000004 } from './migrations/1798000000004-create-answers';

export interface Tables {
  readonly migrations: readonly Migration[];
  readonly entities: readonly EntitySchema[];
}

const IN_EVERY_SERVICE = [...OUTBOX_MIGRATIONS, CreateClock1798000000001, CreateAnswers1798000000004];

const ENTITY_OF = new Map<Migration, EntitySchema>([
  [CreateClock1798000000001, clockEntity],
  [CreateProgramCopies1798000000002, programCopyEntity],
  [CreateEventCopies1798000000003, eventCopyEntity],
]);

/** Adds the tables that every service has. A shared table's entity comes with its migration. */
export function withSharedTables(own: Partial<Tables>): Tables {
  const migrations = [...IN_EVERY_SERVICE, ...(own.migrations ?? [])];
  const shared = migrations.flatMap((migration) => ENTITY_OF.get(migration) ?? []);
  return { migrations, entities: [deadLetterEntity, ...shared, ...(own.entities ?? [])] };
}

import { type Outgoing, schemaOf, type ServiceName } from '#contracts';
import type { Connection, Database } from '#database';
import type { Bus } from '#messaging';

interface Publisher {
  readonly database: Database;
  readonly bus: Bus;
}

/** Of the services that do not run, only their outboxes. */
export class OtherServices {
  private readonly publishers = new Map<ServiceName, Promise<Publisher>>();

  constructor(
    private readonly connection: Connection,
    private readonly now: () => Promise<Date>,
  ) {}

  /** In one transaction of `service`. */
  async publish(service: ServiceName, messages: readonly Outgoing[]): Promise<void> {
    const publisher = this.publishers.get(service) ?? this.open(service);
    this.publishers.set(service, publisher);
    const { database, bus } = await publisher;
    await database.transaction((tx) => bus.outbox.add(tx, messages));
  }

  async stop(): Promise<void> {
    for (const { database, bus } of await Promise.all(this.publishers.values())) {
      await bus.stop();
      await database.close();
    }
  }

  private async open(service: ServiceName): Promise<Publisher> {
    // Loaded late, to spare the many suites that never get here.
    const { Database } = await import('#database');
    const { Bus, deadLetterEntity, installBus, OUTBOX_MIGRATIONS } = await import('#messaging');
    const { connection, now } = this;
    const installationId = await installBus(connection);
    const migrations = OUTBOX_MIGRATIONS;
    const database = await Database.open({
      ...connection,
      schema: schemaOf(service),
      migrations,
      entities: [deadLetterEntity],
    });
    const bus = new Bus({ service, installationId, database, kafka: undefined, now, logger: connection.logger });
    bus.start([]);
    return { database, bus };
  }
}

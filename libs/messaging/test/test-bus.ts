import { contractsChanged, membersMarked, schemaOf, topics } from '#contracts';
import { Database } from '#database';
import { site } from '#fixtures';
import { Bus, deadLetterEntity, findDeadLetters, installBus, OUTBOX_MIGRATIONS } from '#messaging';
import { createLogger } from '#runtime';
import { createDatabase, eventually, newKafkaSettings } from '#testing';

const logger = createLogger('test', 'silent');

export function message(shard, id) {
  const contract = { id, states: [], supplyPoint: site(1), startsOn: null, endsOn: null, isExporting: false };
  return contractsChanged.of({ shard, contracts: [{ ...contract, revision: 1 }] });
}

/** A writer, and readers whose effect is a row in a table, on a database and topics of their own. */
export class TestBus {
  private readonly closers = [];

  static async create(transport, kafka = transport === 'kafka' ? newKafkaSettings() : undefined) {
    const bus = new TestBus();
    bus.kafka = kafka;
    bus.server = await createDatabase();
    bus.writer = await bus.startWriter('enrollment');
    return bus;
  }

  async startWriter(service) {
    const writer = await this.open(service);
    writer.bus.start([]);
    return writer;
  }

  send(...messages) {
    return this.writer.database.transaction((tx) => this.writer.bus.outbox.add(tx, messages));
  }

  /** `afterEffect` runs inside the handler's transaction. */
  async startReader(afterEffect = undefined, service = 'dispatch') {
    const reader = (this.reader = await this.open(service));
    await reader.database.run('CREATE TABLE IF NOT EXISTS effects (place serial, shard int, id text)');
    const handle = async (batches, tx) => {
      for (const { shard, contracts } of batches) {
        await tx.run('INSERT INTO effects (shard, id) VALUES ($1, $2)', [shard, contracts[0].id]);
      }
      await afterEffect?.(
        batches.map(({ contracts }) => contracts[0].id),
        tx,
      );
    };
    reader.bus.start(
      [contractsChanged, membersMarked, topics.readings].map((followed) => ({
        followed,
        handle: followed === contractsChanged ? handle : (payloads, tx) => afterEffect?.(payloads, tx),
      })),
    );
    // On Kafka, what is sent before it has joined its group comes from the outbox.
    await eventually(() => expect(reader.bus.problems.filter((problem) => problem.includes('not yet'))).toEqual([]));
    return reader.bus;
  }

  async effects(shard = 0) {
    const rows = await this.reader.database.rows('SELECT id FROM effects WHERE shard = $1 ORDER BY place', [shard]);
    return rows.map(({ id }) => id);
  }

  deadLetters() {
    return findDeadLetters(this.writer.database, { after: '0', limit: 100 });
  }

  async catchUp() {
    const signal = AbortSignal.timeout(120_000);
    expect((await this.writer.bus.flush(signal)) && (await this.reader.bus.catchUp(signal))).toBe(true);
  }

  async close() {
    await Promise.all(this.closers.map((close) => close()));
    await this.server.drop();
  }

  private async open(service) {
    const migrations = OUTBOX_MIGRATIONS;
    const connection = { url: this.server.url, mayMigrate: true, logger };
    const installationId = await installBus(connection);
    const database = await Database.open({
      ...connection,
      schema: schemaOf(service),
      migrations,
      entities: [deadLetterEntity],
    });
    const now = async () => new Date();
    const bus = new Bus({
      service,
      installationId,
      database,
      kafka: this.kafka,
      now,
      logger,
    });
    this.closers.push(() => bus.stop().then(() => database.close()));
    return { database, bus };
  }
}

import { contractsChanged, schemaOf } from '#contracts';
import { Database } from '#database';
import { Bus, CreateOutboxAndInbox1798000000000 } from '#messaging';
import { createLogger } from '#runtime';
import { createDatabase, newKafkaSettings } from '#testing';
import { site } from './worked-example';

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
    bus.writer = await bus.open('enrollment');
    bus.writer.bus.start([]);
    return bus;
  }

  send(...messages) {
    return this.writer.database.transaction((tx) => this.writer.bus.outbox.add(tx, messages));
  }

  /** `afterEffect` runs inside the handler's transaction. */
  async startReader(afterEffect = async () => undefined) {
    const reader = (this.reader = await this.open('dispatch'));
    await reader.database.run('CREATE TABLE IF NOT EXISTS effects (place serial, shard int, id text)');
    const handle = async (batches, tx) => {
      for (const { shard, contracts } of batches) {
        await tx.run('INSERT INTO effects (shard, id) VALUES ($1, $2)', [shard, contracts[0].id]);
      }
      await afterEffect();
    };
    reader.bus.start([{ followed: contractsChanged, handle }]);
    return reader.bus;
  }

  async effects(shard = 0) {
    const rows = await this.reader.database.rows('SELECT id FROM effects WHERE shard = $1 ORDER BY place', [shard]);
    return rows.map(({ id }) => id);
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
    const migrations = [CreateOutboxAndInbox1798000000000];
    const database = await Database.open({ url: this.server.url, schema: schemaOf(service), migrations, logger });
    const now = async () => new Date();
    const bus = await Bus.open({ service, database, kafka: this.kafka, now, onHandled: () => undefined, logger });
    this.closers.push(() => bus.stop().then(() => database.close()));
    return { database, bus };
  }
}

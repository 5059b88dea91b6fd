import pg from 'pg';
import { schemaOf, type Topic } from '#contracts';
import type { Database } from '#database';
import { type Logger, Loop } from '#runtime';
import type { Inbox } from '../inbox';
import { readOutbox } from '../outbox-rows';
import { type Offsets, OUTBOX_CHANNEL, type Transport } from '../transport';

/** Apart from Kafka's partitions, so that an installation can change from one transport to the other. */
const PARTITION = -1;
const ROWS_PER_STEP = 1000;

/** For one machine without a broker: consumers read the writers' outboxes themselves. */
export class EmbeddedTransport implements Transport {
  private readonly readers = new Map<string, Loop>();
  private readonly listening: Loop;
  private listener: pg.Client | undefined;

  constructor(
    private readonly database: Database,
    private readonly logger: Logger,
  ) {
    this.listening = new Loop('listening for messages', () => this.listen(), logger);
  }

  get problems(): string[] {
    return this.loops.flatMap((loop) => loop.problems);
  }

  start(topics: readonly Topic[], inbox: Inbox): void {
    for (const topic of topics) {
      this.readers.set(topic.name, new Loop(`reading ${topic.name}`, () => this.deliver(topic, inbox), this.logger));
    }
    for (const loop of this.loops) loop.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
    await this.listener?.end();
  }

  // A numbered row can be read at once, so there is nothing to send.
  send(): Promise<boolean> {
    return Promise.resolve(false);
  }

  hasSent(): Promise<boolean> {
    return Promise.resolve(true);
  }

  async endOffsets(topic: Topic): Promise<Offsets> {
    const schema = await this.outboxSchemaOf(topic);
    if (schema === undefined) return new Map();
    const end = await this.database.value<number>(
      `SELECT coalesce(max(position) + 1, 0) FROM ${schema}.outbox WHERE topic = $1`,
      [topic.name],
    );
    return new Map([[PARTITION, end]]);
  }

  private get loops(): Loop[] {
    return [this.listening, ...this.readers.values()];
  }

  private async deliver(topic: Topic, inbox: Inbox): Promise<boolean> {
    const schema = await this.outboxSchemaOf(topic);
    if (schema === undefined) return false;

    const nextOffset = (await inbox.offsets(topic)).get(PARTITION) ?? 0;
    const rows = await readOutbox(this.database, {
      schema,
      topic: topic.name,
      after: nextOffset - 1,
      limit: ROWS_PER_STEP,
    });
    const last = rows.at(-1);
    if (last === undefined) return false;

    const deliveries = rows.map(({ position, key, envelope }) => ({
      partition: PARTITION,
      offset: position,
      key,
      body: envelope,
    }));
    await inbox.receive(topic, PARTITION, deliveries, last.position + 1);
    return true;
  }

  /** Undefined for the retailer's topics, which need Kafka, and until the writer has first started. */
  private async outboxSchemaOf({ writer }: Topic): Promise<string | undefined> {
    if (writer === 'retailer') return undefined;
    const schema = schemaOf(writer);
    return (await this.database.value<boolean>('SELECT to_regclass($1) IS NOT NULL', [`${schema}.outbox`]))
      ? schema
      : undefined;
  }

  /** Notifications only shorten the wait: a reader that misses one still looks every second. */
  private async listen(): Promise<boolean> {
    if (this.listener !== undefined) return false;
    const client = new pg.Client({ connectionString: this.database.url });
    client.on('notification', ({ payload = '' }) => this.readers.get(payload)?.wake());
    client.on('error', () => {
      if (this.listener === client) this.listener = undefined;
    });
    await client.connect();
    await client.query(`LISTEN ${OUTBOX_CHANNEL}`);
    this.listener = client;
    return false;
  }
}

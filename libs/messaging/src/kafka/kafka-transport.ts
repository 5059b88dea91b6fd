import { type Kafka, Partitioners, type Producer } from 'kafkajs';
import { type ServiceName, type Topic, topics as allTopics } from '#contracts';
import type { Database } from '#database';
import { groupBy, sum } from '#domain';
import { type Logger, waitUntil } from '#runtime';
import type { DeadLetterQueue } from '../dead-letters/dead-letter-queue';
import type { Inbox } from '../inbox';
import { loadOffsets } from '../offsets.store';
import { type OutboxMessage, positionOf, readOutbox, savePosition } from '../outbox.store';
import type { Transport } from '../transport';
import { KafkaAdmin } from './kafka-admin';
import { createKafka } from './kafka-client';
import { TopicConsumer } from './topic-consumer';
import type { KafkaSettings } from './kafka-settings';

const ROWS_PER_STEP = 2000;
/** The broker's limit of 1 MB applies to all that one request holds for a partition. */
const MOST_REQUEST_BYTES = 900_000;
const RECORD_OVERHEAD_BYTES = 300;
const HEADERS = { 'content-type': 'application/cloudevents+json' };

export interface KafkaTransportOptions {
  readonly settings: KafkaSettings;
  readonly service: ServiceName;
  readonly installationId: string;
  readonly database: Database;
  readonly deadLetters: DeadLetterQueue;
  readonly logger: Logger;
}

export class KafkaTransport implements Transport {
  private readonly kafka: Kafka;
  private readonly admin: KafkaAdmin;
  private readonly producer: Producer;
  private consumers: TopicConsumer[] = [];

  constructor(private readonly options: KafkaTransportOptions) {
    this.kafka = createKafka(options.settings, `setsuden-${options.service}`, options.logger);
    this.admin = new KafkaAdmin(this.kafka, options.settings);
    this.producer = this.kafka.producer({
      allowAutoTopicCreation: false,
      createPartitioner: Partitioners.DefaultPartitioner,
    });
  }

  get problems(): string[] {
    return this.consumers.flatMap((consumer) => consumer.problems);
  }

  start(topics: readonly Topic[], inbox: Inbox): void {
    const { kafka, admin } = this;
    const { service, installationId } = this.options;
    this.consumers = topics.map((topic) => {
      const groupId = admin.nameOf(`${topic.name}.${service}.${installationId.slice(0, 8)}`);
      return new TopicConsumer({ ...this.options, kafka, admin, groupId, topic, inbox });
    });
    for (const consumer of this.consumers) consumer.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.consumers.map((consumer) => consumer.stop()));
    await Promise.all([this.producer.disconnect(), this.admin.disconnect()]);
  }

  async send(): Promise<boolean> {
    const { database, service } = this.options;
    // Also with nothing to send: billing must find its topic before the first credit.
    const written = Object.values(allTopics).filter(({ writer }) => writer === service);
    for (const topic of written) await this.admin.ensure(topic);
    const numbered = await positionOf(database, 'numbered');
    if ((await this.lastSent()) >= numbered) return false;

    await this.producer.connect();
    return database.transaction(async (tx) => {
      // The lock keeps a second replica from sending out of order.
      const after = await positionOf(tx, 'sent-to-kafka', 'FOR UPDATE');
      const rows = await readOutbox(tx, { after, limit: ROWS_PER_STEP });
      try {
        for (const request of splitIntoRequests(rows)) await this.produce(request);
      } catch (error) {
        for (const topic of written) this.admin.forget(topic);
        throw error;
      }
      // With no rows, the rest was read from the outbox and pruned.
      await savePosition(tx, 'sent-to-kafka', rows.at(-1)?.position ?? Math.max(after, numbered));
      return rows.length > 0;
    });
  }

  lastSent(): Promise<number> {
    return positionOf(this.options.database, 'sent-to-kafka');
  }

  async countUnread(topic: Topic): Promise<number> {
    const offsets = await loadOffsets(this.options.database, await this.admin.streamOf(topic));
    const ranges = await this.admin.offsetRanges(topic);
    return sum(
      ranges.map(({ partition, low, high }) => Math.max(high - Math.max(offsets.get(partition) ?? 0, low), 0)),
    );
  }

  async readToEnd(topic: Topic, signal: AbortSignal): Promise<boolean> {
    const [stream, ranges] = await Promise.all([this.admin.streamOf(topic), this.admin.offsetRanges(topic)]);
    return waitUntil(async () => {
      const offsets = await loadOffsets(this.options.database, stream);
      return ranges.every(({ partition, high }) => (offsets.get(partition) ?? 0) >= high);
    }, signal);
  }

  private async produce(rows: readonly OutboxMessage[]): Promise<void> {
    const topicMessages = [...groupBy(rows, ({ topic }) => topic)].map(([topic, rowsOfTopic]) => ({
      topic: this.admin.nameOf(topic),
      messages: rowsOfTopic.map(({ key, envelope, traceparent }) => ({
        key,
        value: envelope,
        headers: { ...HEADERS, ...(traceparent !== null && { traceparent }) },
      })),
    }));
    await this.producer.sendBatch({ topicMessages, acks: -1 });
  }
}

function* splitIntoRequests(rows: readonly OutboxMessage[]): Generator<OutboxMessage[]> {
  let request: OutboxMessage[] = [];
  let bytes = 0;
  for (const row of rows) {
    const rowBytes = Buffer.byteLength(row.envelope) + RECORD_OVERHEAD_BYTES;
    if (request.length > 0 && bytes + rowBytes > MOST_REQUEST_BYTES) {
      yield request;
      [request, bytes] = [[], 0];
    }
    request.push(row);
    bytes += rowBytes;
  }
  if (request.length > 0) yield request;
}

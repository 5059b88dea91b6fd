import { randomUUID } from 'node:crypto';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { groupBy } from '#domain';
import { waitUntil } from '#runtime';

const READ_PATIENCE_MS = 60_000;

export interface KafkaRecord {
  readonly topic: string;
  readonly key: string;
  readonly value: string;
}

/** Kafka from outside the platform. It connects anew each time, since the broker keeps dying. */
export class Broker {
  private readonly kafka: Kafka;

  constructor(address: string) {
    this.kafka = new Kafka({ brokers: [address], logLevel: logLevel.NOTHING, retry: { retries: 2 } });
  }

  /** In order for each key, a few at a time to stay under the limit of a request. */
  async publish(records: readonly KafkaRecord[]): Promise<void> {
    const producer = this.kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
    try {
      await producer.connect();
      let bytes = 0;
      const requests = groupBy(
        records,
        ({ topic, value }) => `${topic} ${Math.floor((bytes += value.length) / 400_000)}`,
      );
      for (const messages of requests.values()) await producer.send({ topic: messages[0].topic, messages, acks: -1 });
    } finally {
      await producer.disconnect();
    }
  }

  /** The platform's own catch-up knows nothing of repeats, so this asks how far its consumer groups are. */
  async assertAllIsRead(): Promise<void> {
    const admin = this.kafka.admin();
    try {
      await admin.connect();
      for (const { groupId } of (await admin.listGroups()).groups.filter((group) =>
        group.groupId.startsWith('setsuden.'),
      )) {
        for (const { topic, partitions } of await admin.fetchOffsets({ groupId })) {
          const ends = await admin.fetchTopicOffsets(topic);
          const isBehind = partitions.some((read) =>
            ends.some(
              ({ partition, high }) => partition === read.partition && Number(high) > Math.max(Number(read.offset), 0),
            ),
          );
          if (isBehind) throw new Error(`${groupId} is behind`);
        }
      }
    } finally {
      await admin.disconnect();
    }
  }

  /** What the topics hold, or the end of each partition. */
  async read(topics: readonly string[], lastOfPartition = Infinity): Promise<KafkaRecord[]> {
    const [admin, consumer] = [
      this.kafka.admin(),
      this.kafka.consumer({ groupId: randomUUID(), maxWaitTimeInMs: 100 }),
    ];
    try {
      await admin.connect();
      const ranges = new Map<string, { first: number; end: number }>();
      for (const topic of topics) {
        for (const { partition, high } of await admin.fetchTopicOffsets(topic)) {
          const end = Number(high);
          if (end > 0) ranges.set(`${topic} ${partition}`, { first: end - lastOfPartition, end });
        }
      }

      const records: KafkaRecord[] = [];
      await consumer.connect();
      await consumer.subscribe({ topics: [...topics], fromBeginning: true });
      await consumer.run({
        autoCommit: false,
        eachMessage: ({ topic, partition, message: { offset, key, value } }) => {
          const range = ranges.get(`${topic} ${partition}`);
          if (range && Number(offset) >= range.first) records.push({ topic, key: String(key), value: String(value) });
          if (range?.end === Number(offset) + 1) ranges.delete(`${topic} ${partition}`);
          return Promise.resolve();
        },
      });
      if (await waitUntil(() => ranges.size === 0, AbortSignal.timeout(READ_PATIENCE_MS))) return records;
      throw new Error(`${[...ranges.keys()].join(', ')} could not be read to the end`);
    } finally {
      await Promise.all([admin.disconnect(), consumer.disconnect()]);
    }
  }
}

import { randomUUID } from 'node:crypto';
import { type Admin, Kafka, logLevel, Partitioners } from 'kafkajs';
import { Command, LIGHT_JVM, outputOf } from '#harness';
import type { KafkaSettings } from '#messaging';
import { addressOf } from './registry';

/** The shared broker, under a prefix that no other suite has. */
export function newKafkaSettings(): KafkaSettings {
  return {
    brokers: addressOf('kafka').split(','),
    prefix: `test-${randomUUID().slice(0, 8)}.`,
    partitions: 3,
    sessionTimeoutMs: 8000,
  };
}

export function kafkaClient(): Kafka {
  return new Kafka({ brokers: addressOf('kafka').split(','), logLevel: logLevel.NOTHING });
}

export async function withAdmin<Result>(work: (admin: Admin) => Promise<Result>): Promise<Result> {
  const admin = kafkaClient().admin();
  await admin.connect();
  return work(admin).finally(() => admin.disconnect());
}

/** All under one key. */
export async function publish(topic: string, ...values: string[]): Promise<void> {
  const producer = kafkaClient().producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer
    .send({ topic, messages: values.map((value) => ({ key: 'key', value })) })
    .finally(() => producer.disconnect());
}

/** Drops all that a topic holds, as its retention would. */
export function expire(topic: string): Promise<void> {
  return withAdmin(async (admin) =>
    admin.deleteTopicRecords({ topic, partitions: await admin.fetchTopicOffsets(topic) }),
  );
}

async function runTool(name: string, args: readonly string[], input?: string): Promise<string> {
  const tool = [...LIGHT_JVM, '-cp', addressOf('kafka-tools'), `org.apache.kafka.tools.${name}`];
  return outputOf(
    await new Command('java', [...tool, '--bootstrap-server', addressOf('kafka'), ...args]).finish(input),
  );
}

/** All that a topic holds, as Apache's own console consumer prints it. */
export async function consumeWithConsole(topic: string): Promise<string[]> {
  const offsets = await withAdmin((admin) => admin.fetchTopicOffsets(topic));
  const count = offsets.reduce((total, { low, high }) => total + Number(high) - Number(low), 0);
  if (count === 0) return [];

  const args = ['--topic', topic, '--from-beginning', '--max-messages', String(count)];
  return (await runTool('consumer.ConsoleConsumer', args)).split('\n').filter((line) => line !== '');
}

export async function produceWithConsole(topic: string, messages: readonly string[], codec = 'none'): Promise<void> {
  await runTool('ConsoleProducer', ['--topic', topic, '--compression-codec', codec], messages.join('\n'));
}

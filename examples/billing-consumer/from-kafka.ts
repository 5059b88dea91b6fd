// Any Kafka client will do. This one is no longer maintained, and on Node.js 24 gives a harmless warning about a timer.
import { Kafka, logLevel } from 'kafkajs';
import type { Accruals } from './accruals';
import { creditsIn } from './credit';

/** Follows the topic until Ctrl-C. Offsets are committed only after a batch is recorded, so a crash loses nothing. */
export async function followTopic(brokers: string[], prefix: string, accruals: Accruals): Promise<void> {
  const kafka = new Kafka({ brokers, logLevel: logLevel.NOTHING });
  const consumer = kafka.consumer({ groupId: `${prefix}billing-accruals`, maxWaitTimeInMs: 1000 });
  await consumer.connect();
  try {
    await consumer.subscribe({ topic: `${prefix}setsuden.settlement-events.v1`, fromBeginning: true });
    await new Promise((resolve, reject) => {
      process.once('SIGINT', resolve).once('SIGTERM', resolve);
      consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
      consumer
        .run({
          eachBatch: ({ batch }) => {
            accruals.record(creditsIn(batch.messages.map(({ value }): unknown => JSON.parse(String(value)))));
            return Promise.resolve();
          },
        })
        .catch(reject);
    });
  } finally {
    await consumer.disconnect();
  }
}

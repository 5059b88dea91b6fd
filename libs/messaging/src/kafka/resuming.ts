import type { Topic } from '#contracts';
import type { Database } from '#database';
import type { DeadLetterQueue } from '../dead-letters/dead-letter-queue';
import type { Inbox } from '../inbox';
import { loadOffsets, lockOffset, type Offsets, saveOffset } from '../offsets.store';
import { phrase } from '../phrases';
import type { KafkaAdmin, OffsetRange } from './kafka-admin';

export interface ResumingOptions {
  readonly admin: KafkaAdmin;
  readonly database: Database;
  readonly topic: Topic;
  readonly inbox: Inbox;
  readonly deadLetters: DeadLetterQueue;
}

/**
 * Resolves to where reading goes on in each partition. Where the broker no longer has our offset, kafkajs would skip
 * ahead in silence. Our own messages are then still in their writer's outbox; the retailer's are lost, and we say so.
 */
export async function findResumingOffsets(
  options: ResumingOptions,
  stream: string,
  partitions: readonly number[],
): Promise<Offsets> {
  const { admin, database, topic, inbox, deadLetters } = options;
  const stored = await loadOffsets(database, stream);
  const ranges = (await admin.offsetRanges(topic)).filter(({ partition }) => partitions.includes(partition));
  const outOfRange = ranges.filter((range) => !isWithin(range, stored.get(range.partition)));
  if (outOfRange.length === 0) return stored;

  await inbox.recoverFromOutbox(topic);

  for (const { partition, low, high } of outOfRange) {
    await database.transaction(async (tx) => {
      const offset = await lockOffset(tx, { stream, partition });
      // Another replica has been here meanwhile.
      if (offset !== (stored.get(partition) ?? 0)) return;
      await saveOffset(tx, { stream, partition, nextOffset: low });
      if (topic.writer !== 'retailer' || !stored.has(partition)) return;
      const cause =
        offset < low
          ? phrase('messages-expired', { first: offset, last: low - 1 })
          : phrase('partition-cut-short', { offset, end: high });
      await deadLetters.addLoss(tx, topic, { partition, offset }, cause);
    });
  }
  return loadOffsets(database, stream);
}

function isWithin({ low, high }: OffsetRange, offset: number | undefined): boolean {
  return offset !== undefined && offset >= low && offset <= high;
}

import type { Topic } from '#contracts';
import type { Database } from '#database';
import type { Parking } from '../dead-letters/parking';
import type { Inbox } from '../inbox';
import { loadOffsets, lockOffset, type Offsets, saveOffset } from '../offsets';
import type { KafkaAdmin, OffsetRange } from './kafka-admin';

export interface ResumingOptions {
  readonly admin: KafkaAdmin;
  readonly database: Database;
  readonly topic: Topic;
  readonly inbox: Inbox;
  readonly parking: Parking;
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
  const { admin, database, topic, inbox, parking } = options;
  const stored = await loadOffsets(database, stream);
  const ranges = (await admin.offsetRanges(topic)).filter(({ partition }) => partitions.includes(partition));
  const adrift = ranges.filter((range) => !isWithin(range, stored.get(range.partition)));
  if (adrift.length === 0) return stored;

  await inbox.collectAll(topic);

  for (const { partition, low, high } of adrift) {
    await database.transaction(async (tx) => {
      const offset = await lockOffset(tx, { stream, partition });
      // Another replica has been here meanwhile.
      if (offset !== (stored.get(partition) ?? 0)) return;
      await saveOffset(tx, { stream, partition, nextOffset: low });
      if (topic.writer !== 'retailer' || !stored.has(partition)) return;
      const cause =
        offset < low
          ? `Offsets ${offset} to ${low - 1} expired before they were read`
          : `Offset ${offset} was reached, but the partition ends at ${high}: it was cut short or made anew`;
      await parking.parkLoss(tx, topic, { partition, offset }, `${cause}. Have them sent again, and discard this.`);
    });
  }
  return loadOffsets(database, stream);
}

function isWithin({ low, high }: OffsetRange, offset: number | undefined): boolean {
  return offset !== undefined && offset >= low && offset <= high;
}

import { z } from 'zod';
import { groupBy } from '#domain';

/** Fixed for good: stored rows and messages in flight depend on this number and on `shardOf`. */
export const SHARD_COUNT = 64;
export const ALL_SHARDS: readonly number[] = Array.from({ length: SHARD_COUNT }, (_, shard) => shard);

export const shardSchema = z
  .int()
  .min(0)
  .max(SHARD_COUNT - 1);

/** FNV-1a, folded so that its better-mixed high bits count. */
export function shardOf(supplyPoint: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < supplyPoint.length; index += 1) {
    hash = Math.imul(hash ^ supplyPoint.charCodeAt(index), 0x01000193);
  }
  return ((hash >>> 16) ^ (hash & 0xffff)) % SHARD_COUNT;
}

export function byShard({ shard }: { shard: number }): number {
  return shard;
}

/** Half of a broker's default limit for a message. */
const MOST_BATCH_BYTES = 500_000;

/** Splits items into batches of one shard each, that fit into a message. */
export function shardBatches<Item extends { readonly supplyPoint: string }>(
  items: Iterable<Item>,
): { shard: number; items: Item[] }[] {
  const batches: { shard: number; items: Item[]; bytes: number }[] = [];
  for (const [shard, itemsOfShard] of groupBy(items, ({ supplyPoint }) => shardOf(supplyPoint))) {
    for (const item of itemsOfShard) {
      const bytes = Buffer.byteLength(JSON.stringify(item));
      const last = batches.at(-1);
      if (last?.shard === shard && last.bytes + bytes <= MOST_BATCH_BYTES) {
        last.items.push(item);
        last.bytes += bytes;
      } else {
        batches.push({ shard, items: [item], bytes });
      }
    }
  }
  return batches;
}

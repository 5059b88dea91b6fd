import { z } from 'zod';
import { groupBy, inChunks } from '#domain';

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

/** Splits items into batches of one shard each. */
export function shardBatches<Item extends { readonly supplyPoint: string }>(
  items: Iterable<Item>,
  size: number,
): { shard: number; items: Item[] }[] {
  return [...groupBy(items, ({ supplyPoint }) => shardOf(supplyPoint))].flatMap(([shard, itemsOfShard]) =>
    [...inChunks(itemsOfShard, size)].map((chunk) => ({ shard, items: chunk })),
  );
}

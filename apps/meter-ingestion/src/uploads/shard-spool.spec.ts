import { shardOf } from '#contracts';
import { inChunks } from '#domain';
import { ShardSpool } from './shard-spool';

it('gives back each run in its shard and in order, after spilling to disk', async () => {
  // 45 MB once packed: two spills, and a rest that stays in memory.
  const runs = Array.from({ length: 200_000 }, (_, line) => {
    const site = String(line % 1000).padStart(22, '0');
    return { site, day: 20_000, firstSlot: 0, wh: Array(48).fill(line), line };
  });
  const spool = new ShardSpool();
  for (const chunk of inChunks(runs, 10_000)) await spool.add(chunk);

  for (const shard of [0, 63]) {
    const read = [];
    await spool.forEachRun(shard, (run) => read.push(run));
    expect(read).not.toHaveLength(0);
    expect(read).toEqual(runs.filter(({ site }) => shardOf(site) === shard));
  }
  await spool.close();
});

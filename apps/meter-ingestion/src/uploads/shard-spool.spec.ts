import { shardOf } from '#contracts';
import { groupBy, inChunks } from '#domain';
import { LIMITS } from '#meter-files';
import { ShardSpool } from './shard-spool';

const siteOf = (number) => String(number).padStart(22, '0');

async function partsOf(runs) {
  const spool = new ShardSpool();
  for (const chunk of inChunks(runs, 10_000)) await spool.add(chunk);
  const parts = [];
  for await (const part of spool.parts()) {
    const read = [];
    for await (const some of part) for (const run of some) read.push(run);
    parts.push(read);
  }
  await spool.close();
  return parts;
}

afterEach(() => jest.restoreAllMocks());

it('gives back each run in its shard and in order, after spilling to disk', async () => {
  // 45 MB once packed: two spills, and a rest that stays in memory.
  const runs = Array.from({ length: 200_000 }, (_, line) => {
    return { site: siteOf(line % 1000), day: 20_000, firstSlot: 0, wh: new Int32Array(48).fill(line), line };
  });
  const parts = await partsOf(runs);

  const shardsOf = (part) => [...new Set(part.map(({ site }) => shardOf(site)))];
  expect(parts.flatMap(shardsOf)).toHaveLength(64);
  expect(Math.max(...parts.map(({ length }) => length))).toBeLessThanOrEqual(6000);
  expect(parts.length).toBeLessThan(64);
  for (const shard of [0, 63]) {
    expect(parts.flat().filter(({ site }) => shardOf(site) === shard)).toEqual(
      runs.filter(({ site }) => shardOf(site) === shard),
    );
  }
});

it("splits a shard that has too many days to check at once, and keeps each site's together", async () => {
  jest.replaceProperty(LIMITS, 'siteDaysOfPart', 400);
  const sites = Array.from({ length: 32_000 }, (_, number) => siteOf(number)).filter((site) => shardOf(site) === 7);
  const runs = [1, 2, 3].flatMap((day) =>
    sites.map((site) => ({ site, day, firstSlot: 0, wh: Int32Array.of(day), line: day })),
  );
  const parts = await partsOf(runs);

  expect(runs.length).toBeGreaterThan(1200);
  expect(Math.max(...parts.map(({ length }) => length))).toBeLessThanOrEqual(400);
  const bySite = parts.flatMap((part) => [...groupBy(part, ({ site }) => site)]);
  expect(bySite).toHaveLength(sites.length);
  expect(new Map(bySite)).toEqual(groupBy(runs, ({ site }) => site));
});

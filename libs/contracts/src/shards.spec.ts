import { groupBy } from '#domain';
import { SHARD_COUNT, shardOf } from './shards';

const site = (number) => `03${String(number).padStart(20, '0')}`;

it('keeps each site in the shard that stored data has it in', () => {
  expect([1, 2, 999_999].map(site).map(shardOf)).toEqual([8, 21, 24]);
});

it('spreads consecutive supply points evenly', () => {
  const sites = Array.from({ length: SHARD_COUNT * 1000 }, (_, number) => site(number));
  const sizes = [...groupBy(sites, shardOf).values()].map(({ length }) => length);
  expect(sizes).toHaveLength(SHARD_COUNT);
  expect(Math.max(...sizes)).toBeLessThan(1150);
});

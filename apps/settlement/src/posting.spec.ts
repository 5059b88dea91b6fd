import pg from 'pg';
import { closeFinished, closePeriod, getClose, listDifferences, shardOf } from '#contracts';
import { site, TOKYO_GAS } from '#fixtures';
import { describeWith, eventually } from '#testing';
import { TestSettlement } from '../test/settlement';

const programId = 'gas';

describeWith(['postgres'], 'a close of which another replica is posting some sites', () => {
  const service = new TestSettlement();
  const statements = async () =>
    (await service.query('SELECT contract_id, kind, amount FROM statements ORDER BY contract_id, revision')).map(
      (row) => Object.values(row).join(' '),
    );
  const waiting = [];
  let other, close;

  beforeAll(async () => {
    await service.open(programId, TOKYO_GAS, [1, 2, 3]);
    await service.measure(programId, { 1: 1, 2: 2, 3: 3 });
    close = await service.api.call(closePeriod, { programId, period: '2024-07' });

    other = new pg.Client(service.databaseUrl);
    await other.connect();
    await other.query(`BEGIN; SELECT pg_advisory_xact_lock_shared(hashtextextended('settlement.ledger', 0))`);
    await other.query(
      `SELECT pg_advisory_xact_lock(hashtextextended('settlement.posting shard ' || shard, 0)) FROM unnest($1::int[]) shard`,
      [[site(2), site(3)].map(shardOf)],
    );
    waiting.push(service.passBarriers());
  });

  it('queues each site in the shard that its messages have', async () => {
    const rows = await service.query(
      `SELECT supply_point, shard_of(supply_point) AS shard
       FROM generate_series(1, 1000) n, lpad((7919::numeric ^ 4 * n)::numeric(22)::text, 22, '0') AS supply_point`,
    );
    expect(rows).toHaveLength(1000);
    expect(rows.map(({ shard }) => shard)).toEqual(rows.map((row) => shardOf(row.supply_point)));
  });

  it('posts the others, and lets uploads in', async () => {
    await eventually(async () => expect(await statements()).toEqual(['c1 final 100']));
    const sent = await service.query(`SELECT FROM outbox WHERE envelope LIKE '%${closeFinished.type}%'`);
    expect([sent.length, await service.query('SELECT status FROM closes')]).toEqual([1, [{ status: 'posting' }]]);
  });

  it('posts what stood at its barrier, and takes the rest as late, whether a site had been reached or not', async () => {
    const stored = (revisions) =>
      eventually(async () => expect(await service.query('SELECT FROM pinned_measurements')).toHaveLength(revisions));
    waiting.push(service.measure(programId, { 1: 5, 2: 6 }));
    await stored(2);
    waiting.push(service.measure(programId, { 2: 7 }));
    waiting.push(service.measure(programId, { 3: 1 }, { date: '2024-07-25' }));
    await stored(3);

    await other.end();
    await Promise.all(waiting);
    expect(await statements()).toEqual(['c1 final 100', 'c2 final 200', 'c3 final 300']);
    const { items } = await service.api.call(listDifferences, { programId });
    expect(items.map(({ contractId, amount }) => `${contractId} ${amount}`).sort()).toEqual([
      'c1 400',
      'c2 500',
      'c3 100',
    ]);
    expect(await service.api.call(getClose, { programId, closeId: close.id })).toMatchObject({
      status: 'closed',
      amount: '600',
    });
    expect(await service.query('SELECT FROM pinned_measurements')).toEqual([]);
  });
});

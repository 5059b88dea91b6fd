import { EntitySchema } from 'typeorm';
import { runSql } from '#harness';
import { describeWith } from '../needs';
import { createDatabase } from '../servers/databases';
import { findEntityMismatches } from './entity-check';

describeWith(['postgres'], 'the check of entities', () => {
  let database;
  beforeAll(async () => {
    database = await createDatabase();
    await runSql(
      database.url,
      `CREATE SCHEMA shop;
       CREATE TABLE shop.orders (id int PRIMARY KEY, placed_at timestamptz NOT NULL, tags text[]);
       CREATE TABLE shop.queue (date date) PARTITION BY RANGE (date);
       CREATE TABLE shop.queue_rest PARTITION OF shop.queue DEFAULT`,
    );
  });
  afterAll(() => database.drop());

  const COLUMNS = {
    id: { type: 'int', primary: true },
    placedAt: { type: 'timestamptz' },
    tags: { type: 'text', array: true, nullable: true },
  };
  function check({ name = 'orders', sqlTables = ['queue'], ...changed }) {
    const columns = Object.fromEntries(Object.entries({ ...COLUMNS, ...changed }).filter(([, column]) => column));
    const entities = [new EntitySchema({ name, columns })];
    return findEntityMismatches({ url: database.url, schema: 'shop', entities, sqlTables });
  }

  it('passes entities that match', async () => expect(await check({})).toEqual([]));

  it.each([
    [{ tags: null }, 'orders.tags: text[] in the table, missing in the entity'],
    [{ note: { type: 'text' } }, 'orders.note: missing in the table, text NOT NULL in the entity'],
    [
      { id: { type: 'bigint', primary: true } },
      'orders.id: integer NOT NULL PRIMARY KEY in the table, bigint NOT NULL PRIMARY KEY in the entity',
    ],
    [{ tags: { type: 'text', nullable: true } }, 'orders.tags: text[] in the table, text in the entity'],
    [{ tags: { type: 'text', array: true } }, 'orders.tags: text[] in the table, text[] NOT NULL in the entity'],
    [
      { placedAt: { type: 'timestamptz', primary: true } },
      expect.stringMatching(/^orders.placed_at: .*NULL in the table, .*PRIMARY KEY in the entity/),
    ],
    [{ sqlTables: [] }, 'queue: has no entity, and is not said to keep SQL'],
    [{ sqlTables: ['queue', 'orders'] }, 'orders: has an entity, but is said to keep SQL'],
    [{ sqlTables: ['queue', 'gone'] }, 'gone: there is no such table'],
    [{ name: 'order', sqlTables: ['queue', 'orders'] }, 'order: there is no such table'],
  ])('fails on %j', async (change, mismatch) => expect(await check(change)).toEqual([mismatch]));
});

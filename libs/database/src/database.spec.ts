import fc from 'fast-check';
import { EntitySchema } from 'typeorm';
import { Decimal, parseDay } from '#domain';
import { createLogger } from '#runtime';
import { createDatabase, describeWith } from '#testing';
import { byteaArray, Database, dateRanges, insertRows, isOutage, keepNewest, SqlMigration } from '.';

class CreateNotes1000000000001 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE notes (note_id int PRIMARY KEY, body text, revision int NOT NULL DEFAULT 1);
    CREATE TABLE days (site text, date date, slots int, packed bytea);`;
}
class AddTags1000000000002 extends SqlMigration {
  protected readonly sql = 'CREATE TABLE tags (name text)';
}
class Broken1000000000003 extends SqlMigration {
  protected readonly sql = 'SELECT 1 / 0';
}

const noteEntity = new EntitySchema({
  name: 'notes',
  columns: { noteId: { type: 'int', primary: true }, body: { type: 'text', nullable: true } },
});

describeWith(['postgres'], 'a database', () => {
  let server, database;
  const open = (schema, migrations, mayMigrate = true) =>
    Database.open({
      url: server.url,
      schema,
      migrations,
      mayMigrate,
      entities: [noteEntity],
      logger: createLogger('test', 'silent'),
    });

  beforeAll(async () => {
    server = await createDatabase();
    database = await open('ours', [CreateNotes1000000000001]);
  });
  beforeEach(() => database.run('TRUNCATE notes, days'));
  afterAll(async () => {
    await database.close();
    await server.drop();
  });

  const add = (sql, noteId) => insertRows(sql, 'notes', [{ noteId }]);
  const ids = async (sql = database) =>
    (await sql.rows('SELECT note_id FROM notes ORDER BY 1')).map(({ noteId }) => noteId);
  const fail = () => Promise.reject(new Error('undo'));

  describe('schema', () => {
    it('is migrated once, though replicas start together', async () => {
      const replicas = await Promise.all([1, 2, 3].map(() => open('raced', [CreateNotes1000000000001])));
      await Promise.all(replicas.map((replica) => replica.close()));
      expect(await database.rows('SELECT name FROM raced.migrations')).toEqual([{ name: 'CreateNotes1000000000001' }]);
    });

    it('is refused if it is behind and may not be migrated', async () => {
      await expect(open('ours', [CreateNotes1000000000001, AddTags1000000000002], false)).rejects.toMatchObject({
        reason: { code: 'schema-not-migrated', values: { schema: 'ours', migrations: ['AddTags1000000000002'] } },
      });
    });

    it('opens for an earlier release, which knows fewer migrations', async () => {
      await (await open('newer', [CreateNotes1000000000001, AddTags1000000000002])).close();
      const earlier = await open('newer', [CreateNotes1000000000001], false);
      expect(await ids(earlier).finally(() => earlier.close())).toEqual([]);
    });

    it('keeps nothing of an upgrade that fails', async () => {
      await expect(open('ours', [CreateNotes1000000000001, AddTags1000000000002, Broken1000000000003])).rejects.toThrow(
        'division by zero',
      );
      expect(await database.value(`SELECT to_regclass('tags')`)).toBeNull();
    });
  });

  describe('value', () => {
    it('comes back as our code names it: a date as its text, and a bigint as a number', async () => {
      expect(await database.one(`SELECT date '2024-07-24' AS first_date, 9007199254740991 AS wh`)).toEqual({
        firstDate: '2024-07-24',
        wh: Number.MAX_SAFE_INTEGER,
      });
    });

    it('can be an array, empty or with nulls and commas in it', async () => {
      const arrays = [[], [-1, 20], [1, null], [[1], [2]]].map((each) => ['int', each]);
      for (const [type, array] of [...arrays, ['text', []], ['text', ['', '1', 'a,"b"', null]]]) {
        expect(await database.value(`SELECT $1::${type}[]`, [array])).toEqual(array);
      }
    });

    it('is refused where a number would round it', async () => {
      await expect(database.value('SELECT 9007199254740993')).rejects.toThrow('too large to hold exactly');
    });

    it('can be a list of byte strings, or of spans of days', async () => {
      const items = [Buffer.from([0, 255]), Buffer.alloc(0)];
      expect(await database.value('SELECT $1::bytea[]', [byteaArray(items)])).toEqual(items);

      const spans = dateRanges([
        { startsOn: null, endsOn: '2024-07-01' },
        { startsOn: '2024-08-01', endsOn: null },
      ]);
      const covers = (date) => database.value('SELECT $1::datemultirange @> $2::date', [spans, date]);
      expect(await Promise.all(['2024-06-30', '2024-07-01', '2024-08-01'].map(covers))).toEqual([true, false, true]);
    });
  });

  describe('transaction', () => {
    it('commits, and tells its listeners, unless it fails or is a dry run', async () => {
      const told = [];
      const work = (id) => (tx) => {
        tx.afterCommit(() => told.push(id));
        return add(tx, id);
      };
      await database.transaction(work(1));
      await database.transaction(work(2), { isDryRun: true });
      await expect(database.transaction((tx) => work(3)(tx).then(fail))).rejects.toThrow('undo');
      expect([await ids(), told]).toEqual([[1], [1]]);
    });

    it('goes on after an attempt that has failed', async () => {
      await database.transaction(async (tx) => {
        await add(tx, 1);
        await expect(tx.attempt(() => add(tx, 2).then(() => add(tx, 1)))).rejects.toThrow('duplicate key');
        await add(tx, 3);
      });
      expect(await ids()).toEqual([1, 3]);
    });

    it('can enclose the queries, entities and transactions of code that does not know it', async () => {
      const enclosed = database.enclose(async () => {
        await add(database, 1);
        await database.entities.insert(noteEntity, { noteId: 2 });
        await database.transaction((tx) => add(tx, 3));
        expect(await ids()).toEqual([1, 2, 3]);
        await fail();
      });
      await expect(enclosed).rejects.toThrow('undo');
      expect(await ids()).toEqual([]);
    });

    it('sees, as a snapshot, nothing that commits meanwhile', async () => {
      const seen = await database.snapshot(async (tx) => {
        await ids(tx);
        await add(database, 1);
        return ids(tx);
      });
      expect([seen, await ids()]).toEqual([[], [1]]);
    });

    it('holds its shards until it ends', async () => {
      const isFree = (shard) => database.transaction((tx) => tx.tryLockShard(shard));
      await database.transaction(async (tx) => {
        await tx.lockShards([7, 3, 7]);
        expect(await Promise.all([3, 5, 7].map(isFree))).toEqual([false, true, false]);
      });
      expect(await isFree(3)).toBe(true);
    });

    it("tells a lost connection from a statement's own fault", async () => {
      const errorOf = (statement) => database.transaction((tx) => tx.run(statement)).catch((error) => error);
      expect(isOutage(await errorOf('SELECT pg_terminate_backend(pg_backend_pid())'))).toBe(true);
      expect(isOutage(await errorOf('SELECT 1 / 0'))).toBe(false);
    });
  });

  describe('in bulk', () => {
    it.each([[[[1], [2], [3]]], [[[3], [1, 2]]], [[[1, 3, 2]]], [[[2], [3], [3]]]])(
      'keeps the highest revision of %j',
      async (batches) => {
        for (const batch of batches) {
          await keepNewest(
            database,
            'notes',
            ['noteId'],
            batch.map((revision) => ({ noteId: 1, body: `r${revision}`, revision })),
          );
        }
        expect(await database.rows('SELECT * FROM notes')).toEqual([{ noteId: 1, body: 'r3', revision: 3 }]);
      },
    );

    it('keeps many first revisions, also where one is known already', async () => {
      const notes = (from, body) => Array.from({ length: 100 }, (_, n) => ({ noteId: from + n, body, revision: 1 }));
      await database.transaction(async (tx) => {
        await keepNewest(tx, 'notes', ['noteId'], [{ noteId: 0, body: 'newer', revision: 2 }, ...notes(0, 'first')]);
        await keepNewest(tx, 'notes', ['noteId'], notes(99, 'second'));
      });
      expect(await database.rows('SELECT body, count(*) FROM notes GROUP BY 1 ORDER BY 1')).toEqual([
        { body: 'first', count: 99 },
        { body: 'newer', count: 1 },
        { body: 'second', count: 99 },
      ]);
    });

    it('stores the same of many rows as of one', async () => {
      const text = fc
        .array(fc.constantFrom(...'a\\\t\n\r"\',{}節😀', '\\N', '\\.', 'NULL'))
        .map((each) => each.join(''));
      const orNothing = (value) => fc.oneof(value, fc.constantFrom(null, undefined));
      const row = fc.record({
        someText: orNothing(text),
        texts: orNothing(fc.array(fc.option(text))),
        numbers: fc.array(fc.integer()),
        data: orNothing(fc.oneof(text, fc.array(text), fc.record({ text }))),
        isSo: orNothing(fc.boolean()),
        at: fc.date({ min: new Date(0), max: new Date(2e12), noInvalidDate: true }),
        amount: fc.integer().map((each) => new Decimal(each).dividedBy(8)),
      });
      const rows = fc.sample(row, { seed: 1, numRuns: 200 });
      await database.transaction(async (tx) => {
        await tx.run(`CREATE TEMP TABLE kinds (n serial, some_text text, texts text[], numbers int[], data jsonb, is_so boolean,
          at timestamptz, amount numeric) ON COMMIT DROP`);
        for (const each of rows) await insertRows(tx, 'kinds', [each]);
        await insertRows(tx, 'kinds', rows);
        const stored = await tx.rows(
          `SELECT to_jsonb(kinds) - 'n' AS row, data IS NULL AS lacks_data FROM kinds ORDER BY n`,
        );
        expect(stored.slice(200)).toEqual(stored.slice(0, 200));
      });
    });

    it('copies rows, past the size of its first buffer', async () => {
      const days = Array.from({ length: 3000 }, (_, index) => ({
        site: `地点${index}`,
        date: '1999-12-31',
        slots: 1000 - index,
        packed: Buffer.alloc(index % 50, index),
      }));
      await database.transaction((tx) =>
        tx.copy('days', days, (rows, { site, date, slots, packed }) =>
          rows.row(4).text(site).date(parseDay(date)).int(slots).bytea(packed),
        ),
      );
      expect(await database.rows('SELECT * FROM days ORDER BY slots')).toEqual(days.toReversed());
    });

    it('copies a field of each other type', async () => {
      const [at, id, data] = [
        new Date('1999-07-24T08:00:00.123Z'),
        '0190e3a2-7c1f-7000-8000-00000000abcd',
        { 名: [1] },
      ];
      const copied = await database.transaction(async (tx) => {
        await tx.run(`CREATE TEMP TABLE kinds (a boolean, b smallint, c bigint, d timestamptz, e uuid, f json, g jsonb,
          h int[], i text[], j text[], k int, l int) ON COMMIT DROP`);
        await tx.copy('kinds', [1], (rows) => {
          rows.row(12).boolean(true).smallint(-2).bigint(Number.MAX_SAFE_INTEGER).timestamp(at).uuid(id).json(data);
          rows
            .jsonb(data)
            .ints([1, -2])
            .texts(['節電'.repeat(20_000), ''])
            .texts([]);
          for (const value of [null, 0]) rows.nullable(value, (known) => rows.int(known));
        });
        return tx.one('SELECT * FROM kinds');
      });
      expect(Object.values(copied)).toEqual([
        ...[true, -2, Number.MAX_SAFE_INTEGER, at, id, data, data],
        ...[[1, -2], ['節電'.repeat(20_000), ''], [], null, 0],
      ]);
    });
  });
});

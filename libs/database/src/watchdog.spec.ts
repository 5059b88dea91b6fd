import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { createLogger } from '#runtime';
import { createDatabase, describeWith, eventually, Link, runSql } from '#testing';
import { Database, isOutage, SqlMigration } from '.';

const SILENCE_SECONDS = 2;
/** Longer than either side waits for a sign of life. */
const LONG_SECONDS = 3 * SILENCE_SECONDS;

class CreateNotes1000000000001 extends SqlMigration {
  protected readonly sql = 'CREATE TABLE notes (id int)';
}
class Slow1000000000002 extends SqlMigration {
  protected readonly sql = `SELECT pg_sleep(${LONG_SECONDS})`;
}

describeWith(['postgres'], 'the connections to a database', () => {
  let server, link, database;
  const opened = [];
  async function open(changes?) {
    const logger = createLogger('test', 'silent');
    const options = { url: link.url, schema: 'ours', migrations: [CreateNotes1000000000001], mayMigrate: true, logger };
    opened.push(await Database.open({ ...options, silenceSeconds: SILENCE_SECONDS, ...changes }));
    return opened.at(-1);
  }
  beforeAll(async () => (server = await createDatabase()));
  beforeEach(async () => {
    link = await Link.to(server.url);
    database = await open();
  });
  afterEach(async () => {
    link.close();
    await Promise.all(opened.splice(0).map((each) => each.close()));
  });
  afterAll(() => server.drop());

  const failureOf = (work) => work.then(() => 'no failure').catch((error) => [error.message, isOutage(error)]);
  const SILENT = ['Connection terminated: the database has gone silent', true];
  const isLockFree = async () => (await runSql(server.url, 'SELECT pg_try_advisory_lock(1) AS free'))[0].free;
  const fillPool = () => Promise.all([1, 2, 3, 4].map(() => database.run('SELECT pg_sleep(0.2)')));

  it('are given up when the host is silent, which frees their locks by itself', async () => {
    const work = database.transaction(async (tx) => {
      await tx.run('SELECT pg_advisory_xact_lock(1)');
      link.silence();
      expect(await isLockFree()).toBe(false);
      await tx.run('SELECT');
    });
    expect(await failureOf(work)).toEqual(SILENT);
    await eventually(async () => expect(await isLockFree()).toBe(true));

    link.restore();
    // Another that fell silent may be found only now, which retires the rest once more.
    await eventually(async () => expect(await database.value('SELECT 1')).toBe(1));
  });

  it('are all replaced when one is found silent, though the host answers', async () => {
    await fillPool();
    link.silence();
    link.restore();
    expect(await failureOf(database.run('SELECT'))).toEqual(SILENT);
    await fillPool();
  });

  it('have a session ended that the server would keep: one in the middle of a COPY', async () => {
    const client = await database.connect();
    await client.query('BEGIN; SELECT pg_advisory_xact_lock(1)');
    const copy = client.query(copyFrom('COPY notes FROM STDIN'));
    await new Promise((resolve) => copy.write('1\n', resolve));
    link.silence();
    link.restore();

    expect((await once(copy, 'error'))[0].message).toBe(SILENT[0]);
    await eventually(async () => expect(await isLockFree()).toBe(true));
  });

  it('outlast a long statement, a wait for its lock, a pause in a transaction, and a long migration', async () => {
    const holding = () =>
      database.transaction(async (tx) => {
        await tx.lock('one');
        await tx.run('SELECT pg_sleep($1)', [LONG_SECONDS / 2]);
      });
    const pausing = database.transaction(async (tx) => {
      await sleep(1000 * LONG_SECONDS);
      await tx.copy('notes', [7], (rows, id) => rows.row(1).int(id));
    });
    await Promise.all([holding(), holding(), pausing, open({ schema: 'slow', migrations: [Slow1000000000002] })]);
    expect(await database.rows('DELETE FROM notes RETURNING id')).toEqual([{ id: 7 }]);
  });

  it('can be ended while they are silent', async () => {
    const client = await database.connect();
    link.silence();
    link.restore();
    await client.end();
    expect(client.connection.stream.destroyed).toBe(true);
  });

  it.each([
    ['a statement', () => database.run('DELETE FROM notes')],
    ['a transaction', () => database.transaction((tx) => tx.attempt(() => tx.run('DELETE FROM notes')))],
  ])('all leave the pool when %s finds the server read-only', async (_, write) => {
    await runSql(server.url, `ALTER DATABASE ${server.name} SET default_transaction_read_only = on`);
    database = await open({ mayMigrate: false });
    await fillPool();
    await runSql(
      server.url,
      `BEGIN READ WRITE; ALTER DATABASE ${server.name} RESET default_transaction_read_only; END`,
    );

    expect(await failureOf(write())).toEqual(['cannot execute DELETE in a read-only transaction', true]);
    await Promise.all([write(), write(), write(), write()]);
  });

  const settingsOf = (each, ...names) => Promise.all(names.map((name) => each.value(`SHOW ${name}`)));

  it("take a URL's options, but for the schema and the form of dates", async () => {
    const options = '-c work_mem=7MB -c search_path=public -c datestyle=German -c tcp_keepalives_count=9';
    const url = new URL(link.url);
    url.searchParams.append('options', options);
    url.searchParams.append('application_name', 'theirs');
    const names = ['work_mem', 'tcp_keepalives_count', 'application_name', 'search_path', 'tcp_keepalives_idle'];
    const merged = await open({ url: url.href });

    expect(await settingsOf(merged, ...names)).toEqual(['7MB', '9', 'theirs', 'ours', '2']);
    expect(await merged.value(`SELECT date '2024-07-24'`)).toBe('2024-07-24');
  });

  it('get their settings behind a pooler that drops options, and are refused unless it is declared', async () => {
    const pooler = createServer((caller) =>
      caller.once('data', (startup) => {
        const kept = Buffer.from(startup.toString('latin1').replace(/options\0[^\0]*\0/, ''), 'latin1');
        kept.writeInt32BE(kept.length);
        const onward = connect(Number(new URL(link.url).port), '127.0.0.1').on('error', () => caller.destroy());
        onward.write(kept);
        caller
          .on('error', () => onward.destroy())
          .pipe(onward)
          .pipe(caller);
      }),
    );
    await once(pooler.listen(0, '127.0.0.1').unref(), 'listening');
    const url = Object.assign(new URL(link.url), { port: pooler.address().port }).href;

    await expect(open({ url })).rejects.toThrow('DATABASE_POOLER=session');
    const pooled = await open({ url, pooler: 'session' });
    expect(await settingsOf(pooled, 'search_path', 'idle_in_transaction_session_timeout')).toEqual(['ours', '4s']);
    pooler.close();
  });

  it('say what to set where a pooler refuses options', async () => {
    const fields = 'SFATAL\0C08P01\0Munsupported startup parameter: options\0\0';
    const refusal = Buffer.from(`E\0\0\0${String.fromCharCode(4 + fields.length)}${fields}`);
    const pooler = createServer((caller) => caller.once('data', () => caller.end(refusal)));
    await once(pooler.listen(0, '127.0.0.1').unref(), 'listening');

    const url = `postgres://user@127.0.0.1:${pooler.address().port}/database`;
    await expect(open({ url })).rejects.toThrow('DATABASE_POOLER=session');
    pooler.close();
  });
});

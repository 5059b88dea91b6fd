import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { request as send } from 'undici';
import {
  eventChanged,
  INTERNAL_TOKEN_HEADER,
  internalRoutes,
  monthExpired,
  MOST_JSON_BYTES,
  programPublished,
  REPLAYED_HEADER,
} from '#contracts';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, refusalOf, TestService } from '#testing';
import { routes, sampleService } from './sample-service';

/** A reminder with the id 佐藤. */
const IN_SHIFT_JIS = Buffer.from('{"id":"\x8d\xb2\x93\xa1","dueAt":"2030-01-01T00:00:00Z"}', 'latin1');

describeWith(['postgres'], 'a service', () => {
  const service = new TestService(sampleService, { startsAt: '2024-07-01T09:00' });

  /** Unlike `fetch`, it adds no `accept-language` of its own. */
  async function ask(path, { headers = {}, body = undefined, method = body === undefined ? 'GET' : 'POST' } = {}) {
    const answer = await send(service.url + path, { method, body, headers: { ...service.headersOf(), ...headers } });
    return { status: answer.statusCode, headers: answer.headers, body: await answer.body.json() };
  }
  const post = (body, headers = {}) =>
    ask(routes.addReminder.path, {
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...headers },
    });
  const reminder = (id, dueAt = '2030-01-01T00:00:00Z') => ({ id, dueAt });

  it('has entities that match the shared tables', async () => {
    expect(await service.entityMismatches({ sqlTables: ['reminders'] })).toEqual([]);
  });

  describe('admits only the gateway', () => {
    it.each([
      ['a route', '/internal/clock'],
      ['no route', '/v1/none'],
      ['no health check', '/health/none'],
    ])('to %s', async (_, path) => {
      for (const token of [undefined, '', 'another']) {
        expect(await ask(path, { headers: { [INTERNAL_TOKEN_HEADER]: token } })).toMatchObject({
          status: 401,
          body: { code: 'gateway-only' },
        });
      }
    });

    it('before it reads a body', async () => {
      const headers = { 'content-type': 'application/json', 'content-length': 1000 };
      const unfinished = request(service.url + routes.addReminder.path, { method: 'POST', headers });
      unfinished.write('{');
      const [{ statusCode }] = await once(unfinished, 'response');
      unfinished.destroy();
      expect(statusCode).toBe(401);
    });

    it('and tells it of a route that it lacks', async () => {
      expect(await ask('/v1/none?secret=1')).toMatchObject({
        status: 404,
        body: { code: 'no-such-route', values: { method: 'GET', path: '/v1/none' } },
      });
    });

    it('and learns from it who is calling', async () => {
      const member = { contractId: '契約1', supplyPoint: '03'.padEnd(22, '0'), startsOn: '2024-04-01' };
      expect(await service.as({ actor: '佐藤 (key 1)', member }).call(routes.getCaller, {})).toMatchObject({
        actor: '佐藤 (key 1)',
        member,
      });
      expect(await refusalOf(service.api.call(routes.getCaller, {}))).toMatchObject({
        status: 403,
        code: 'members-only',
      });
    });
  });

  it('tells anyone of its health, and of a worker that fails', async () => {
    const probe = async (name) => {
      const { status, body } = await ask(`/health/${name}`, { headers: { [INTERNAL_TOKEN_HEADER]: undefined } });
      return [status, body];
    };
    expect(await probe('ready')).toEqual([200, { status: 'ready', problems: [] }]);

    await service.query('ALTER TABLE reminders RENAME TO mislaid');
    const problems = ['reminding: relation "reminders" does not exist'];
    await eventually(async () => expect(await probe('ready')).toEqual([503, { status: 'not-ready', problems }]));
    expect(await probe('live')).toEqual([200, { status: 'live' }]);

    await service.query('ALTER TABLE mislaid RENAME TO reminders');
    await eventually(async () => expect((await probe('ready'))[0]).toBe(200));
  });

  it('counts requests by their route, and never by their address', async () => {
    await Promise.all([ask('/internal/events/x'), ask('/v1/none'), ask('/health/live')]);
    await eventually(async () => {
      const metrics = await service.metrics();
      expect(metrics).toContain('method="GET",route="/internal/events/:key",status="400"');
      expect(metrics).toContain('method="GET",route="unknown",status="404"');
      expect(metrics).toContain('setsuden_dead_letters{holds_closes="true",app="notification"} 0');
      expect(metrics).not.toMatch(/v1\/none|health\/live/);
    });
  });

  describe('words a refusal', () => {
    const WORDINGS = {
      en: { title: 'Conflict', detail: 'id: twice is taken' },
      ja: { title: '登録済みの内容と矛盾します', detail: 'id: twice は登録済みです' },
    };
    beforeAll(() => post(reminder('twice')));

    it.each([
      [undefined, 'en'],
      ['', 'en'],
      ['*', 'en'],
      ['ja', 'ja'],
      ['JA', 'ja'],
      ['ja-JP', 'ja'],
      ['en-US,en;q=0.9,ja;q=0.8', 'en'],
      ['en;q=0.5, ja;q=0.9', 'ja'],
      ['en;q=0, *', 'ja'],
      ['ja;q=0', 'en'],
      ['fr', 'en'],
      ['fr, ja;q=0.1', 'ja'],
      [';;,=q;"-', 'en'],
      ['ja;q=much', 'en'],
    ])('for Accept-Language %j in %s, with the same code', async (accepted, language) => {
      expect(await post(reminder('twice'), { 'accept-language': accepted })).toMatchObject({
        status: 409,
        headers: {
          'content-language': language,
          vary: 'accept-language',
          'content-type': expect.stringMatching(/^application\/problem\+json/),
        },
        body: { ...WORDINGS[language], code: 'taken', values: { id: 'twice' }, errors: [{ field: 'id' }] },
      });
    });

    it.each([
      ['fields that do not fit', '{"id":1}', {}, 400, 'expected-text'],
      ['no body', '', {}, 400, 'required'],
      ['broken JSON', '{"id"', {}, 400, 'not-json'],
      ['JSON in Shift_JIS', IN_SHIFT_JIS, {}, 400, 'body-not-utf8'],
      ['too much JSON', `"${'a'.repeat(MOST_JSON_BYTES)}"`, {}, 413, 'body-too-large'],
      ['a file in place of JSON', 'a,b', { 'content-type': 'text/csv' }, 415, 'json-only'],
      ['an unknown media type', 'a', { 'content-type': 'image/png' }, 415, 'json-only'],
      ['no media type', 'a', { 'content-type': undefined }, 415, 'json-only'],
    ])('of %s in Japanese', async (_, body, headers, status, code) => {
      const answer = await post(body, { ...headers, 'accept-language': 'ja' });
      expect(answer).toMatchObject({ status, body: { code } });
      expect(answer.body.detail).not.toMatch(/[a-z]+ [a-z]+/i);
    });
  });

  describe('takes a change', () => {
    it('and has its message on the bus by the time it answers', async () => {
      // Slows the relay, which might otherwise be done by luck.
      await service.query(`
        CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(0.2); RETURN NULL; END $$;
        CREATE TRIGGER dawdle AFTER UPDATE ON outbox EXECUTE FUNCTION dawdle()`);
      await post(reminder('announced', '2031-01-01T00:00:00Z'), { 'idempotency-key': 'announced' });
      expect(await service.query('SELECT FROM outbox WHERE position IS NULL')).toEqual([]);
      expect(await service.published(monthExpired)).toContainEqual({ firstDate: '2031-01-01' });
    });

    it('once under one idempotency key, and refuses other content under it', async () => {
      const keyed = (id) => post(reminder(id), { 'idempotency-key': 'k1' });
      const twins = await Promise.all([keyed('once'), keyed('once')]);
      expect(twins.map(({ body }) => body)).toEqual([{ id: 'once' }, { id: 'once' }]);
      expect(twins.map(({ headers }) => headers[REPLAYED_HEADER]).sort()).toEqual(['true', undefined]);
      expect((await keyed('other')).body).toMatchObject({ status: 409, code: 'idempotency-key-reused' });
    });

    it('as a file', async () => {
      const stream = { mediaType: 'text/csv; charset=utf-8', bytes: Readable.from(['a,b\n', '1,2']) };
      expect(await service.api.call(routes.echoFile, {}, { stream })).toEqual({ text: 'a,b\n1,2' });
    });
  });

  describe('keeps a copy', () => {
    const document = findShippedProgram('tokyo-gas-2024');
    const event = (revision, id = 'noon') =>
      eventChanged.of({
        key: 1,
        programId: document.id,
        programVersion: 1,
        id,
        date: '2024-07-24',
        start: '13:00',
        end: '15:00',
        direction: 'down',
        unitPrice: '10',
        period: '2024-07',
        cause: null,
        isImported: false,
        isCancelled: false,
        controlGroup: null,
        firstRelevantDate: '2024-06-24',
        revision,
      });

    it('of each version of a program, and gives the one in force', async () => {
      const versionOn = async (on) => (await service.api.call(routes.getProgram, { id: document.id, on })).version;
      expect(await refusalOf(versionOn())).toMatchObject({ status: 404, code: 'program-not-found' });

      const versions = [
        { version: 2, effectiveOn: '2024-08-01' },
        { version: 1, effectiveOn: null },
        { version: 1, effectiveOn: null },
      ];
      await service.deliver(...versions.map((version) => programPublished.of({ ...version, document })));
      expect(await Promise.all(['2024-07-31', '2024-08-01', undefined].map(versionOn))).toEqual([1, 2, 2]);
    });

    it('of an event at its highest revision, past a message that fails', async () => {
      await expect(service.deliver(event(1), event(9, 'poison'), event(3), event(2))).rejects.toThrow(
        'dead letter: a bug',
      );
      expect(await service.api.call(routes.getEvent, { key: 1 })).toMatchObject({ id: 'noon', revision: 3 });
    });
  });

  describe('has a clock', () => {
    const advance = (to) => service.api.call(internalRoutes.advanceClock, { body: { to } });

    it('by which work falls due', async () => {
      const isDone = async () => (await service.query(`SELECT is_done FROM reminders WHERE id = 'soon'`))[0].is_done;
      await post(reminder('soon', '2024-07-01T10:00:00+09:00'));
      await service.advanceTo('2024-07-01T09:59');
      expect(await isDone()).toBe(false);
      await service.advanceTo('2024-07-01T10:00');
      expect(await isDone()).toBe(true);
    });

    it('that does not go back, even to real time', async () => {
      expect(await refusalOf(advance('2024-07-01T00:00:00+09:00'))).toMatchObject({
        code: 'clock-cannot-go-back',
        errors: [{ field: 'to' }],
      });
      await service.query(`UPDATE clock SET simulated_now = '2999-01-01'`);
      expect((await refusalOf(service.api.call(internalRoutes.endSimulation, {}))).code).toBe(
        'clock-ahead-of-real-time',
      );
    });

    it('that cannot be moved once it is real', async () => {
      await service.query(`UPDATE clock SET simulated_now = '2024-07-02'`);
      expect(await service.api.call(internalRoutes.endSimulation, {})).toMatchObject({ isSimulated: false });
      expect((await refusalOf(advance('2999-01-01T00:00:00Z'))).code).toBe('clock-is-real');
    });
  });
});

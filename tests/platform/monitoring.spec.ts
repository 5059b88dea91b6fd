import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as routes from '#contracts';
import { readingsOf, site, TOKYO_GAS as programId } from '#fixtures';
import { freePort, tryPort } from '#local-servers';
import {
  assertMessageIsDocumented,
  describeWith,
  eventually,
  kafkaClient,
  outputOf,
  runSql,
  startTool,
  TestPlatform,
  TraceCollector,
} from '#testing';
import { retailerOf } from '../support/retailer';

const { APPS, topics } = routes;

/** Below the ports that the system hands out to other suites. */
async function freePorts(count, first = 20_000) {
  const tried = await Promise.allSettled(Array.from({ length: count }, (_, index) => tryPort(first + index)));
  return tried.every(({ status }) => status === 'fulfilled') ? first : freePorts(count, first + count);
}

function newTrace() {
  const [traceId, spanId] = [16, 8].map((bytes) => randomBytes(bytes).toString('hex'));
  return { traceId, spanId, traceparent: `00-${traceId}-${spanId}-01` };
}

// One story, told in order.
describeWith(['postgres', 'kafka', 'tools'], 'monitoring', () => {
  let firstPort, closedPort;
  beforeAll(async () => ([firstPort, closedPort] = [await freePorts(APPS.length), await freePort()]));
  const collector = new TraceCollector();
  const platform = new TestPlatform(
    'kafka',
    () => ({
      ...collector.settings,
      SETSUDEN_MONITORING_PORT: String(firstPort),
      SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00',
      SMTP_URL: `smtp://127.0.0.1:${closedPort}`,
      SMTP_FROM: 'setsuden@example.com',
    }),
    'by the launcher',
  );
  const { call, addContracts, addMembers, callEvent, upload } = retailerOf(platform);
  const sql = (text) => runSql(platform.databaseUrl, text);

  const monitor = (app, path) => fetch(`http://127.0.0.1:${firstPort + APPS.indexOf(app)}${path}`);
  const scrape = async (app) => (await monitor(app, '/metrics')).text();
  async function metric(app, name, labels = {}) {
    const wanted = Object.entries({ ...labels, app }).map(([label, value]) => `${label}="${value}"`);
    const lines = (await scrape(app)).split('\n').filter((line) => line.startsWith(`setsuden_${name}{`));
    const line = lines.find((each) => wanted.every((label) => each.includes(label)));
    return line && Number(line.split(' ').at(-1));
  }

  async function post(path, type, body, { traceparent }) {
    const headers = { authorization: `Bearer ${platform.adminKey}`, 'content-type': type, traceparent };
    expect((await fetch(platform.url + path, { method: 'POST', headers, body })).ok).toBe(true);
  }

  async function publish(topic, value, headers = {}) {
    assertMessageIsDocumented(topic.name, value);
    const producer = kafkaClient().producer();
    await producer.connect();
    await producer.send({ topic: platform.topicName(topic), messages: [{ value: JSON.stringify(value), headers }] });
    await producer.disconnect();
  }

  describe('traces', () => {
    const trace = newTrace();
    const toBaseline = [
      'setsuden-meter-ingestion: applying a batch',
      `setsuden-baseline: process ${topics.readingDays.name}`,
    ];

    it("carry a caller's context through the gateway and a service, across the bus, to each reader", async () => {
      const contracts = [{ id: 'c1', customerId: 'k1', supplyPoint: site(1), startsOn: '2023-01-01' }];
      await post('/v1/contracts', 'application/json', JSON.stringify({ contracts }), trace);

      for (const reader of ['dispatch', 'baseline', 'settlement']) {
        await eventually(() =>
          expect(collector.pathsUnder(trace.spanId)).toContainEqual([
            'setsuden-gateway: POST /v1/contracts',
            'setsuden-enrollment: POST /v1/contracts',
            `setsuden-${reader}: process ${topics.members.name}`,
          ]),
        );
      }
    });

    it('follow an upload that is applied after its answer', async () => {
      const uploading = newTrace();
      await post('/v1/readings', 'text/csv', readingsOf(site(1)), uploading);

      const requests = ['setsuden-gateway: POST /v1/readings', 'setsuden-meter-ingestion: POST /v1/readings'];
      await eventually(() =>
        expect(collector.pathsUnder(uploading.spanId)).toContainEqual([...requests, ...toBaseline]),
      );
    });

    it("continue from the header of a retailer's message", async () => {
      const { spanId, traceparent } = newTrace();
      await publish(
        topics.readings,
        { readings: [{ supplyPoint: site(9), start: '2024-07-01T00:00', kwh: '1' }] },
        { traceparent },
      );

      const taking = `setsuden-meter-ingestion: process ${topics.readings.name}`;
      await eventually(() => expect(collector.pathsUnder(spanId)).toContainEqual([taking, ...toBaseline]));
    });

    it('are named in the logs, which are JSON; neither they nor the metrics hold what a URL does', async () => {
      await expect(call(routes.getCustomer, { customerId: 'a-private-id' })).rejects.toThrow('there is no customer');
      await eventually(() =>
        expect(collector.spans.map(({ name }) => name)).toContain('GET /v1/customers/:customerId'),
      );
      const logs = readdirSync(platform.logs).map((name) => readFileSync(join(platform.logs, name), 'utf8'));
      const lines = logs.flatMap((log) => log.trim().split('\n')).map((line) => JSON.parse(line));

      expect(lines).toContainEqual(
        expect.objectContaining({ name: 'gateway', route: '/v1/contracts', status: 200, trace_id: trace.traceId }),
      );
      expect(JSON.stringify([lines, collector.spans, await scrape('gateway')])).not.toContain('a-private-id');
    });
  });

  describe('metrics', () => {
    const members = { topic: topics.members.name };

    it("show a reader's lag, in messages and in seconds, until it has caught up", async () => {
      await platform.whileLocked('LOCK baseline.contract_blocks', async () => {
        await addContracts([2]);
        await addContracts([3]);
        expect(await metric('baseline', 'consumer_lag_messages', members)).toBe(2);
        expect(await metric('baseline', 'consumer_lag_seconds', members)).toBeGreaterThan(0);
      });
      await platform.catchUp();
      expect(await metric('baseline', 'consumer_lag_messages', members)).toBe(0);
      expect(await metric('baseline', 'consumer_lag_seconds', members)).toBe(0);
    });

    it("show the lag on a retailer's topic", async () => {
      const lag = () => metric('meter-ingestion', 'consumer_lag_messages', { topic: topics.readings.name });
      await platform.whileLocked('LOCK meter_ingestion.uploads', async () => {
        await publish(topics.readings, { readings: [{ supplyPoint: site(9), start: '2024-07-01T00:30', kwh: '1' }] });
        expect(await lag()).toBe(1);
      });
      await platform.catchUp();
      expect(await lag()).toBe(0);
    });

    it('show the age of an outbox that cannot send', async () => {
      await platform.whileLocked(
        `SELECT FROM enrollment.relay_positions WHERE stage = 'sent-to-kafka' FOR UPDATE`,
        async () => {
          await addMembers(programId, [1, 2, 3]);
          expect(await metric('enrollment', 'outbox_age_seconds')).toBeGreaterThan(0);
        },
      );
      await platform.catchUp();
      expect(await metric('enrollment', 'outbox_age_seconds')).toBe(0);
    });

    it('show mail that cannot be sent', async () => {
      const retried = { channel: 'email', attempt: 'later' };
      await callEvent(programId);
      await eventually(async () => expect(await metric('notification', 'queued_deliveries', retried)).toBe(3));

      expect(await metric('notification', 'delivery_age_seconds', retried)).toBeGreaterThan(0);
      expect(await metric('notification', 'delivery_age_seconds', { ...retried, attempt: 'first' })).toBe(0);
    });

    it("count an event's sites that lack readings, from two days after it", async () => {
      const sites = (status) => metric('baseline', 'event_sites', { program: programId, event: 'e1', status });
      await platform.advanceTo('2024-07-26T17:00');
      expect(await sites('missing-data')).toBeUndefined();
      await platform.advanceTo('2024-07-26T18:00');
      expect([await sites('measured'), await sites('missing-data')]).toEqual([1, 2]);

      await upload([2, 3]);
      await platform.catchUp();
      expect([await sites('measured'), await sites('missing-data')]).toEqual([3, 0]);
    });

    it('count a dead letter, and the payments that it holds, until it is replayed', async () => {
      const figures = async () => [
        await metric('settlement', 'dead_letters', { holds_closes: true }),
        await metric('settlement', 'payments_held'),
      ];
      await sql(`ALTER TABLE settlement.contracts ADD CONSTRAINT broken CHECK (id <> 'c4')`);
      await addContracts([4]);
      await platform.catchUp();
      expect(await figures()).toEqual([1, 1]);

      await sql('ALTER TABLE settlement.contracts DROP CONSTRAINT broken');
      const { items } = await call(routes.listDeadLetters, {});
      await call(routes.replayDeadLetters, { body: { ids: items.map(({ id }) => id) } });
      await platform.catchUp();
      expect(await figures()).toEqual([0, 0]);
    });

    it('show for how long a close has been due, whether or not it was begun', async () => {
      const period = '2024-07';
      const overdue = (status) => metric('settlement', 'close_overdue_seconds', { program: programId, period, status });
      const [{ preliminaryAt }] = (await call(routes.listPeriods, { programId })).items;
      const later = (seconds) => new Date(Date.parse(preliminaryAt) + seconds * 1000).toISOString();
      await call(routes.holdPeriod, { programId, period, body: { reason: 'checking' } });

      await platform.whileLocked('LOCK settlement.closes IN SHARE MODE', async () => {
        await sql(`UPDATE settlement.clock SET simulated_now = '${later(60)}'`);
        expect(await overdue('not-begun')).toBe(60);
      });
      await call(routes.advanceClock, { body: { to: later(60) } });
      await call(routes.advanceClock, { body: { to: later(7260) } });
      expect([await overdue('not-begun'), await overdue('held')]).toEqual([undefined, 7200]);

      await call(routes.releasePeriod, { programId, period, body: { reason: 'checked' } });
      await platform.catchUp();
      expect(await overdue('held')).toBeUndefined();
    });

    it('leave out a gauge that cannot be read, and say so', async () => {
      await sql('ALTER TABLE settlement.payment_hold RENAME TO gone');
      const figures = [
        await metric('settlement', 'payments_held'),
        await metric('settlement', 'metric_unreadable', { metric: 'payments_held' }),
        await metric('settlement', 'outbox_age_seconds'),
      ];
      await sql('ALTER TABLE settlement.gone RENAME TO payment_hold');
      expect(figures).toEqual([undefined, 1, 0]);
    });

    it('pass promtool, include all that the alerts ask for, and are not public', async () => {
      const scrapes = await Promise.all(APPS.map(scrape));
      for (const text of scrapes) {
        const ours = text.split('\n').filter((line) => line.includes('setsuden_'));
        outputOf(await startTool('promtool', ['check', 'metrics']).finish(`${ours.join('\n')}\n`));
      }
      const asked = readFileSync('monitoring/alerts.yml', 'utf8').match(/setsuden_\w+/g);

      expect(asked.filter((name) => !new RegExp(`^(# TYPE )?${name}[{ ]`, 'm').test(scrapes.join('\n')))).toEqual([]);
      expect((await fetch(`${platform.url}/metrics`)).status).toBe(404);
    });
  });

  it('lets baseline measure other shards while one is in use, as by another replica', async () => {
    const [busy, free] = [2, 3].sort((a, b) => routes.shardOf(site(a)) - routes.shardOf(site(b)));
    const revisionsOf = async (number) =>
      (await sql(`SELECT FROM baseline.measurement_blocks WHERE block / 65536 = ${routes.shardOf(site(number))}`))
        .length;
    await callEvent(programId, { id: 'e2', date: '2024-08-28' });
    await platform.catchUp();
    const before = await revisionsOf(free);

    await platform.whileLocked(
      `SELECT pg_advisory_xact_lock(hashtext('baseline'), ${routes.shardOf(site(busy))})`,
      async () => {
        await sql(`UPDATE baseline.clock SET simulated_now = '2024-08-29T00:00+09:00'`);
        await eventually(async () => expect(await revisionsOf(free)).toBe(before + 1));
        expect(await revisionsOf(busy)).toBe(before);
      },
    );
    await eventually(async () => expect(await revisionsOf(busy)).toBe(before + 1));
  });
});

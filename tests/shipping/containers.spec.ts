import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { APPS, topics } from '#contracts';
import {
  addressOf,
  assertMessageIsDocumented,
  Command,
  createDatabase,
  describeWith,
  eventually,
  JvmKafka,
  newKafkaSettings,
  outputOf,
  Scratch,
  startTool,
  withAdmin,
} from '#testing';
import { Host } from './host';
import { buildImage } from './image';
import { containerOf, kustomize } from './manifests';

const SETSUDEN_INTERNAL_TOKEN = 'a token for the services';

describeWith(['postgres', 'kafka', 'kafka-tools', 'tools'], 'the image', () => {
  const scratch = new Scratch();
  let image;
  beforeAll(async () => (image = await buildImage(scratch.path('image'))), 900_000);

  it('has a user other than root, and nothing that only development needs', () => {
    const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
    const installed = Object.keys(packages).filter((path) => existsSync(join(image.folder, path)));

    expect(Number.parseInt(image.user)).toBeGreaterThan(0);
    expect(installed).toContain('node_modules/kafkajs');
    expect(installed.filter((path) => packages[path].dev || packages[path].optional)).toEqual([]);
  });

  describe('as docker-compose.yml runs it', () => {
    const variables = {
      POSTGRES_PASSWORD: 'secret',
      SETSUDEN_INTERNAL_TOKEN,
      SETSUDEN_ADMIN_KEY: 'tour',
      SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00',
    };
    const config = (given) =>
      startTool('docker-compose', ['--env-file=/dev/null', 'config', '--format=json'], given).finish();
    let services, host, database, kafka, mailpit;

    function containerNamed(name) {
      const { command, environment } = services[name];
      return { name, args: command, settings: { ...environment, DATABASE_URL: database.url } };
    }

    /** As the broker's image reads them. */
    async function startKafka({ environment }) {
      for (const [, port] of environment.KAFKA_LISTENERS.matchAll(/:(\d+)/g)) await host.open(`kafka:${port}`);
      const properties = Object.entries(environment).map(([name, value]) => {
        const onLoopback = host.translate(value.replace(/\/\/(127.0.0.1)?:/g, '//kafka:'));
        return `${name.replace('KAFKA_', '').replaceAll('_', '.').toLowerCase()}=${onLoopback}`;
      });
      mkdirSync(scratch.path('kafka'));
      return JvmKafka.startWith(
        addressOf('kafka-tools'),
        scratch.path('kafka'),
        properties.join('\n'),
        host.translate('kafka:9092'),
      );
    }

    beforeAll(async () => {
      ({ services } = JSON.parse(outputOf(await config(variables))));
      [host, database] = [new Host(image), await createDatabase()];
      kafka = await startKafka(services.kafka);
      for (const port of [1025, 8025]) await host.open(`mailpit:${port}`);
      const [smtp, listen] = [host.translate('mailpit:1025'), host.translate('mailpit:8025')];
      mailpit = startTool('mailpit', [
        '--smtp',
        smtp,
        '--listen',
        listen,
        '--disable-version-check',
        '--smtp-disable-rdns',
      ]);
      for (const name of ['migrate', ...APPS]) await host.add(name, services[name].environment);
    });
    afterAll(async () => {
      await host?.stopAll();
      mailpit?.child.kill();
      await Promise.all([kafka?.stop(), database?.drop(), mailpit?.outcome]);
    });

    it('has no default for a secret', async () => {
      const { exitCode, stderr } = await config({ ...variables, SETSUDEN_ADMIN_KEY: '' });
      expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/SETSUDEN_ADMIN_KEY.*put it in .env/)]);
    });

    it('migrates, and then passes every health check', async () => {
      const isHealthy = async (name) =>
        (await host.run(containerNamed(name), services[name].healthcheck.test.slice(1)).finish()).exitCode === 0;
      expect(await isHealthy('gateway')).toBe(false);

      outputOf(await host.run(containerNamed('migrate')).finish());
      for (const name of APPS) host.start(containerNamed(name));
      await host.untilReady('gateway:3000');

      for (const name of APPS) expect([name, await isHealthy(name)]).toEqual([name, true]);
      const mailCheck = services.mailpit.healthcheck.test.slice(2);
      outputOf(await startTool('mailpit', mailCheck, { MP_UI_BIND_ADDR: host.translate('mailpit:8025') }).finish());
    });

    it("plays the manual's tour from contract to bill, and mails the member", async () => {
      const [tour] = /^api\(\) .*?(?=^```)/ms.exec(readFileSync('docs/integrating.md', 'utf8'));
      const script = tour.replace('127.0.0.1:3000', host.translate('gateway:3000'));
      const answers = outputOf(await new Command('bash', ['-e', '-c', script]).finish())
        .trim()
        .split('\n');
      const { messages } = await (await fetch(host.translate('http://mailpit:8025/api/v1/messages'))).json();

      expect(answers.filter((answer) => answer.includes('urn:setsuden:problem'))).toEqual([]);
      expect(JSON.parse(answers.at(-1)).bills).toMatchObject([{ status: 'committed', discount: '181' }]);
      expect(messages).toContainEqual(
        expect.objectContaining({
          To: [{ Name: '', Address: 'c1@example.com' }],
          Subject: expect.stringContaining('17:00'),
        }),
      );
    });

    it("lets the example's billing consumer book the credit once, from the topic or from the feed", async () => {
      const consume = (file, settings) =>
        new Command(process.execPath, ['dist/examples/billing-consumer/main.js', scratch.path(file)], settings);
      const feed = { SETSUDEN_URL: host.translate('http://gateway:3000'), SETSUDEN_API_KEY: 'tour' };
      const [booked, total] = [
        'Booked tokyo-gas-2024 2024-07 for c1: 165 JPY\n',
        'Total of tokyo-gas-2024 in JPY: 181\n',
      ];

      const following = consume('by-topic.json', { KAFKA_BROKERS: kafka.address });
      await eventually(() => expect(following.stdout).toBe(booked)).finally(() => following.child.kill('SIGINT'));
      expect(outputOf(await following.outcome)).toBe(booked + total);
      expect(outputOf(await consume('by-topic.json', feed).finish())).toBe(total);
      expect(outputOf(await consume('by-feed.json', feed).finish())).toBe(booked + total);
    });

    it('announces that credit as the AsyncAPI document says', async () => {
      const headers = { authorization: 'Bearer tour' };
      const { items } = await (
        await fetch(host.translate('http://gateway:3000/v1/settlement-events'), { headers })
      ).json();

      expect(items).toMatchObject([{ traceparent: expect.stringMatching(/^00-/) }]);
      assertMessageIsDocumented(topics.settlementEvents.name, items[0]);
    });
  });

  describe('as k8s/base runs it', () => {
    let host, database, job, apps, prefix;
    const migrate = (settings) => host.run({ ...job, settings: { ...job.settings, ...settings } }).finish();
    const appNamed = (app) => apps.find(({ args }) => args[1] === app);

    async function probe({ name, ports }, { httpGet }) {
      const { containerPort } = ports.find((port) => port.name === httpGet.port);
      return (await fetch(host.translate(`http://${name}:${containerPort}${httpGet.path}`))).status;
    }

    beforeAll(async () => {
      [host, database, { prefix }] = [new Host(image), await createDatabase(), newKafkaSettings()];
      const secrets = {
        setsuden: { DATABASE_URL: database.url, SETSUDEN_INTERNAL_TOKEN, KAFKA_TOPIC_PREFIX: prefix },
        'setsuden-gateway': { SETSUDEN_ADMIN_KEY: 'key' },
      };
      const base = await kustomize('k8s/base');
      [job, ...apps] = [...base.all('Job'), ...base.all('Deployment')].map((each) => containerOf(each, base, secrets));
      await host.open('kafka:9092', addressOf('kafka'));
      for (const { name, settings } of [job, ...apps]) await host.add(name, settings);
    });
    afterAll(async () => {
      await host?.stopAll();
      await database?.drop();
    });

    it('does not start before the job has run, and says so in JSON', async () => {
      const { exitCode, stdout } = await host.run(appNamed('baseline')).finish();
      expect([exitCode, JSON.parse(stdout)]).toMatchObject([
        1,
        { level: 'fatal', msg: expect.stringContaining('run setsuden migrate') },
      ]);
    });

    it('fails the job where the cluster cannot replicate as it is asked to', async () => {
      expect(await migrate({ KAFKA_REPLICATION_FACTOR: '3' })).toMatchObject({
        exitCode: 1,
        stderr: expect.stringMatching(/readings.v1 could not be created: Replication-factor is invalid/),
      });
    });

    it('creates every topic as stated, and warns of one that is otherwise', async () => {
      const bills = {
        topic: prefix + topics.bills.name,
        numPartitions: 2,
        configEntries: [{ name: 'cleanup.policy', value: 'compact' }],
      };
      await withAdmin((admin) => admin.createTopics({ topics: [bills], waitForLeaders: false }));
      const outcome = await migrate({ KAFKA_MIN_INSYNC_REPLICAS: '1' });

      expect(outputOf(outcome).match(/partitions 4, replicas 1/g)).toHaveLength(Object.keys(topics).length - 1);
      expect(outcome.stdout).toContain('settlement-events.v1: partitions 4, replicas 1, kept for ever');
      expect(outcome.stdout).toContain('readings.v1: partitions 4, replicas 1, kept 14 days');
      expect(outcome.stderr).toMatch(
        /^.*bills.v1 is left as it is, though partitions is 2, not 4; cleanup.policy is compact, not delete.*\n$/,
      );
    });

    it('then passes every probe', async () => {
      for (const app of apps) host.start(app);
      await host.untilReady('setsuden-gateway:3000');

      expect(apps.map(({ args }) => args[1]).sort()).toEqual([...APPS].sort());
      for (const app of apps) {
        for (const kind of ['startupProbe', 'livenessProbe', 'readinessProbe']) {
          expect(await probe(app, app[kind])).toBe(200);
        }
      }
    });

    it('keeps the gateway in service while a service is down, but not without the database', async () => {
      const gateway = appNamed('gateway');
      expect((await host.stop('setsuden-notification')).exitCode).toBe(0);
      expect(await probe(gateway, gateway.readinessProbe)).toBe(200);

      await database.drop();
      database = undefined;
      expect([await probe(gateway, gateway.readinessProbe), await probe(gateway, gateway.livenessProbe)]).toEqual([
        503, 200,
      ]);
    });
  });
});

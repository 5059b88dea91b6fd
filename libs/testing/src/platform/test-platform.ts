import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import pg from 'pg';
import type { ApiClient } from '#api-client';
import { advanceClock, catchUp, type Topic } from '#contracts';
import { Command, launch, type Outcome, ROOT, runSql, startSetsuden } from '#harness';
import { freePort, hasExited, LOOPBACK, runClientProgram } from '#local-servers';
import type { KafkaSettings } from '#messaging';
import { waitUntil } from '#runtime';
import type { TransportName } from '../needs';
import { Scratch } from '../scratch';
import { createDatabase, createMigratedDatabase, type TestDatabase } from '../servers/databases';
import { newKafkaSettings } from '../servers/kafka-tools';
import { TestClient } from './test-client';

const START_PATIENCE_MS = 200_000;

async function startInOneProcess(url: string, settings: NodeJS.ProcessEnv): Promise<Command> {
  const apps = new Command(process.execPath, [join(ROOT, 'dist/libs/testing/src/platform/one-process.js')], settings);
  const isReady = (): Promise<boolean> =>
    fetch(`${url}/health/ready`).then(
      ({ ok }) => ok,
      () => false,
    );
  const isUp = await waitUntil(() => hasExited(apps.child) || isReady(), AbortSignal.timeout(START_PATIENCE_MS));
  if (isUp && !hasExited(apps.child)) return apps;
  apps.child.kill();
  throw new Error(`The platform did not start:\n${apps.stdout}${apps.stderr}`);
}

/** The whole platform, for the length of the suite that makes it: by `setsuden start`, or in one process. */
export class TestPlatform {
  readonly adminKey = 'the-admin-key';
  url = '';
  private database: TestDatabase | undefined;
  private kafka: KafkaSettings | undefined;
  private launcher: Command | undefined;
  private settings: NodeJS.ProcessEnv = {};
  private readonly scratch: Scratch;

  constructor(
    transport: TransportName,
    moreSettings: () => NodeJS.ProcessEnv = () => ({}),
    private readonly way: 'by the launcher' | 'in one process' = 'in one process',
    database: 'migrated' | 'empty' = 'migrated',
  ) {
    afterAll(async () => {
      await this.stop();
      await this.database?.drop();
    });
    this.scratch = new Scratch();

    beforeAll(async () => {
      this.database = await (database === 'empty' ? createDatabase() : createMigratedDatabase());
      this.kafka = transport === 'kafka' ? newKafkaSettings() : undefined;
      this.settings = {
        PORT: String(await freePort()),
        SETSUDEN_DATA_DIR: this.scratch.path('data'),
        SETSUDEN_ADMIN_KEY: this.adminKey,
        DATABASE_URL: this.database.url,
        KAFKA_BROKERS: this.kafka?.brokers.join(),
        KAFKA_TOPIC_PREFIX: this.kafka?.prefix,
        ...moreSettings(),
      };
      this.url = `http://${LOOPBACK}:${this.settings.PORT ?? ''}`;
      await this.restart();
    });
  }

  /** With SIGTERM. */
  async stop(): Promise<Outcome | undefined> {
    this.launcher?.child.kill();
    return this.launcher?.outcome;
  }

  async restart(): Promise<void> {
    await this.stop();
    const { url, settings, way } = this;
    this.launcher = await (way === 'by the launcher'
      ? launch(['--empty'], settings)
      : startInOneProcess(url, settings));
  }

  get api(): ApiClient {
    return this.apiWith(this.adminKey);
  }

  /**
   * Every answer must fit the OpenAPI document. Every POST has an idempotency key, and so runs in that key's
   * transaction; the command and the examples send none.
   */
  apiWith(secret: string): ApiClient {
    return new TestClient(this.url, { authorization: `Bearer ${secret}` });
  }

  get logs(): string {
    return this.scratch.path('data/logs');
  }

  get databaseUrl(): string {
    return this.database?.url ?? '';
  }

  get pid(): number | undefined {
    return this.launcher?.child.pid;
  }

  /** As SQL, with bytes shown as the text that they may hold. */
  async dump(...flags: string[]): Promise<string> {
    const [{ version } = { version: 0 }] = await runSql<{ version: number }>(
      this.databaseUrl,
      `SELECT current_setting('server_version_num')::int / 10000 AS version`,
    );
    return runClientProgram('pg_dump', `${this.databaseUrl}?options=-cbytea_output%3Descape`, version, flags);
  }

  /** Holds the locks that `statement` takes, as another replica would. */
  async whileLocked(statement: string, work: () => Promise<void>): Promise<void> {
    const client = new pg.Client(this.databaseUrl);
    await client.connect();
    await client
      .query(`BEGIN; ${statement}`)
      .then(work)
      .finally(() => client.end());
  }

  /** Stops the platform, and loses its database. The next start is on an empty one, and on the same topics. */
  async replaceDatabase(): Promise<void> {
    await this.stop();
    await this.database?.drop();
    this.database = await createDatabase();
    this.settings.DATABASE_URL = this.database.url;
  }

  topicName({ name }: Topic): string {
    return `${this.kafka?.prefix ?? ''}${name}`;
  }

  start(...args: string[]): Command {
    return startSetsuden(args, { SETSUDEN_URL: this.url, SETSUDEN_API_KEY: this.adminKey });
  }

  run(...args: string[]): Promise<Outcome> {
    return this.start(...args).finish();
  }

  async catchUp(): Promise<void> {
    const { waitingFor, problems } = await this.api.call(catchUp, {});
    if (problems.length > 0) throw new Error(problems.join('\n'));
    if (waitingFor !== null) await this.catchUp();
  }

  async advanceTo(japanTime: string): Promise<void> {
    await this.api.call(advanceClock, { body: { to: `${japanTime}:00+09:00` } });
  }
}

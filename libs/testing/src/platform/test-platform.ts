import { afterAll, beforeAll } from '@jest/globals';
import { ApiClient } from '#api-client';
import { advanceClock, catchUp, type Topic } from '#contracts';
import { freePort, hasExited, LOOPBACK } from '#local-servers';
import type { KafkaSettings } from '#messaging';
import { waitUntil } from '#runtime';
import { type Command, type Outcome, startSetsuden } from '../command';
import type { TransportName } from '../needs';
import { Scratch } from '../scratch';
import { createDatabase, type TestDatabase } from '../servers/databases';
import { newKafkaSettings } from '../servers/kafka-tools';

const START_PATIENCE_MS = 200_000;

/** Runs `setsuden start`, and resolves once it says that it is running. */
export async function launch(args: readonly string[], environment: NodeJS.ProcessEnv): Promise<Command> {
  const launcher = startSetsuden(['start', ...args], environment);
  const isRunning = (): boolean => launcher.stdout.includes('Setsuden is running');
  await waitUntil(() => isRunning() || hasExited(launcher.child), AbortSignal.timeout(START_PATIENCE_MS));
  if (isRunning()) return launcher;
  launcher.child.kill();
  throw new Error(`The platform did not start:\n${(await launcher.outcome).stderr}`);
}

/** The whole platform, started as its users start it, for the length of the suite that makes it. */
export class TestPlatform {
  readonly adminKey = 'the-admin-key';
  url = '';
  private database: TestDatabase | undefined;
  private kafka: KafkaSettings | undefined;
  private launcher: Command | undefined;

  constructor(transport: TransportName, moreSettings: () => NodeJS.ProcessEnv = () => ({})) {
    afterAll(async () => {
      this.launcher?.child.kill();
      await this.launcher?.outcome;
      await this.database?.drop();
    });
    const scratch = new Scratch();

    beforeAll(async () => {
      const port = await freePort();
      this.url = `http://${LOOPBACK}:${port}`;
      this.database = await createDatabase();
      this.kafka = transport === 'kafka' ? newKafkaSettings() : undefined;
      this.launcher = await launch(['--empty'], {
        PORT: String(port),
        SETSUDEN_DATA_DIR: scratch.path('data'),
        SETSUDEN_ADMIN_KEY: this.adminKey,
        DATABASE_URL: this.database.url,
        KAFKA_BROKERS: this.kafka?.brokers.join(),
        KAFKA_TOPIC_PREFIX: this.kafka?.prefix,
        ...moreSettings(),
      });
    });
  }

  get api(): ApiClient {
    return ApiClient.withKey(this.url, this.adminKey);
  }

  get databaseUrl(): string {
    return this.database?.url ?? '';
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

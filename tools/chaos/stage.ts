import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { type AppName, SERVICES, takeLineEvents, urlVariableOf } from '#contracts';
import { JvmKafka, Link, resolveKafkaJars, SecurePostgres } from '#harness';
import { freePort, LocalLine, LOOPBACK } from '#local-servers';
import { balance } from './balancer';
import { Replica } from './replica';

export const SESSION_TIMEOUT_MS = 4000;
const SILENCE_SECONDS = 4;
export const DOUBLED: readonly AppName[] = ['baseline', 'settlement'];

/** The platform as it would be deployed: processes apart, and Kafka and PostgreSQL behind TLS and logins. */
export class Stage {
  readonly replicas: Replica[] = [];
  readonly adminKey = randomUUID();
  url = '';

  private constructor(
    readonly folder: string,
    readonly postgres: SecurePostgres,
    /** By which the apps reach it. */
    readonly link: Link,
    readonly kafka: JvmKafka,
    readonly line: LocalLine,
  ) {}

  static async use<Result>(folder: string, startsAt: string, play: (stage: Stage) => Promise<Result>): Promise<Result> {
    const stops: (() => Promise<unknown>)[] = [];
    const stop = async (): Promise<void> => {
      for (const each of stops.splice(0).reverse()) await each();
    };
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void stop().finally(() => process.exit(130)));
    try {
      const postgres = await SecurePostgres.start(folder);
      stops.push(() => postgres.stop());
      const kafka = await JvmKafka.start(await resolveKafkaJars(), folder);
      const stage = new Stage(folder, postgres, await Link.to(postgres.url), kafka, await new LocalLine().start());
      stops.push(
        () => kafka.stop(),
        () => Promise.allSettled(stage.replicas.map((replica) => replica.kill())),
      );
      await stage.startApps(startsAt);
      return await play(stage);
    } finally {
      await stop();
    }
  }

  private async startApps(startsAt: string): Promise<void> {
    const environment: NodeJS.ProcessEnv = {
      ...this.kafka.secureSettings,
      ...this.line.settings,
      KAFKA_SESSION_TIMEOUT_MS: String(SESSION_TIMEOUT_MS),
      DATABASE_URL: this.link.url,
      DATABASE_SILENCE_SECONDS: String(SILENCE_SECONDS),
      SETSUDEN_INTERNAL_TOKEN: randomUUID(),
      SETSUDEN_ADMIN_KEY: this.adminKey,
      SETSUDEN_SIMULATED_TIME: startsAt,
    };
    const add = async (app: AppName): Promise<number> => {
      const port = await freePort();
      this.replicas.push(new Replica(app, port, environment, join(this.folder, `${app}-${port}.log`)));
      return port;
    };
    for (const service of SERVICES) {
      const port = await add(service);
      environment[urlVariableOf(service)] = DOUBLED.includes(service)
        ? await balance([port, await add(service)])
        : `http://${LOOPBACK}:${port}`;
    }
    this.url = `http://${LOOPBACK}:${await add('gateway')}`;
    this.line.webhookUrl = this.url + takeLineEvents.path;
    await Promise.all(this.replicas.map((replica) => replica.start()));
  }
}

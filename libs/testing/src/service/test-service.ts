import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from '@jest/globals';
import { ApiClient } from '#api-client';
import {
  ACTOR_HEADER,
  type Envelope,
  INTERNAL_TOKEN_HEADER,
  internalRoutes,
  MEMBER_HEADER,
  type MemberAccess,
  type Message,
  type Outgoing,
  schemaOf,
} from '#contracts';
import { runSql } from '#harness';
import type { Language } from '#i18n';
import { freePort, LOOPBACK } from '#local-servers';
import { createLogger } from '#runtime';
import type { Service, Stop } from '#service-kit';
import { TestClient } from '../platform/test-client';
import { createDatabase, type TestDatabase } from '../servers/databases';
import { findEntityMismatches } from './entity-check';
import { OtherServices } from './other-services';

/** Only a guard against a hang. */
const PATIENCE_MS = 60_000;
const STAFF = 'tester (key test)';

export interface TestServiceOptions {
  /** In Japan, as in `2024-07-01T09:00`. */
  readonly startsAt?: string;
  /** The variables that the service reads as it starts. */
  readonly environment?: () => NodeJS.ProcessEnv;
}

export interface TestCaller {
  /** As histories record it. */
  readonly actor?: string;
  /** What the gateway would have found of the contract in the path. */
  readonly member?: Pick<MemberAccess, 'contractId' | 'supplyPoint' | 'startsOn'> & Partial<MemberAccess>;
  readonly language?: Language;
}

/**
 * One service in the test's own process, on a new database and on simulated time, for the length of the suite that makes
 * it. The test plays the gateway and the other services. There is no Kafka, and so none of the retailer's topics to read.
 *
 *     const service = new TestService(app);
 *     await service.deliver(programPublished.of(version));
 *     await service.api.call(callEvent, { programId, body });
 *     expect(await service.published(eventChanged)).toMatchObject([{ id: body.id }]);
 */
export class TestService {
  url = '';
  private readonly token = randomUUID();
  private monitoringPort = 0;
  private database: TestDatabase | undefined;
  private others: OtherServices | undefined;
  private stop: Stop | undefined;

  constructor(
    private readonly app: Service,
    private readonly options: TestServiceOptions = {},
  ) {
    beforeAll(() => this.start());
    afterAll(async () => {
      await this.stop?.();
      await this.others?.stop();
      await this.database?.drop();
    });
  }

  get databaseUrl(): string {
    return this.database?.url ?? '';
  }

  get api(): ApiClient {
    return this.as({});
  }

  /** Every answer must fit the OpenAPI document. Roles are the gateway's to check, so none is checked here. */
  as(caller: TestCaller): ApiClient {
    return new TestClient(this.url, this.headersOf(caller));
  }

  /** What the gateway would send, for a request that the client cannot make. */
  headersOf({ actor = STAFF, member, language }: TestCaller = {}): Record<string, string> {
    const access = member && { endsOn: null, takenOverOn: null, passesOn: null, applicantId: null, ...member };
    return {
      [INTERNAL_TOKEN_HEADER]: this.token,
      [ACTOR_HEADER]: encodeURIComponent(actor),
      ...(access && { [MEMBER_HEADER]: encodeURIComponent(JSON.stringify(access)) }),
      ...(language && { 'accept-language': language }),
    };
  }

  /** Publishes the messages as their topics' writers would, and catches up. It fails if one becomes a dead letter. */
  async deliver(...messages: Outgoing[]): Promise<void> {
    const countBefore = (await this.deadLetterErrors()).length;
    for (const writer of new Set(messages.map(({ topic }) => topic.writer))) {
      const written = messages.filter(({ topic }) => topic.writer === writer);
      const unread = written.find(({ topic }) => !topic.readers.includes(this.app.name));
      if (unread !== undefined) throw new Error(`No service sends ${unread.type} to ${this.app.name}`);
      if (writer !== 'retailer') await this.others?.publish(writer, written);
    }
    await this.catchUp();
    const errors = (await this.deadLetterErrors()).slice(countBefore);
    if (errors.length > 0) throw new Error(`A message became a dead letter: ${errors.join('; ')}`);
  }

  /** Waits until every message is handled, and no work is due. */
  async catchUp(): Promise<void> {
    const { isCaughtUp, problems } = await this.internal.call(internalRoutes.catchUp, {
      body: { withinMs: PATIENCE_MS },
    });
    if (!isCaughtUp) throw new Error(`${this.app.name} did not catch up: ${problems.join('; ')}`);
  }

  /** All that the service has published of one type, oldest first, once it has caught up. */
  async published<Data>({ type, topic, schema }: Message<Data>): Promise<Data[]> {
    await this.catchUp();
    const rows = await this.query<{ envelope: string | null; bundle: Buffer | null }>(
      `SELECT envelope, bundle FROM outbox WHERE topic = '${topic.name}' ORDER BY position`,
    );
    const { envelopesIn } = await import('#messaging');
    const envelopes = rows
      .flatMap(({ envelope, bundle }) => (bundle === null ? (envelope ?? []) : envelopesIn(bundle)))
      .map((envelope) => JSON.parse(envelope) as Envelope);
    return envelopes.filter((envelope) => envelope.type === type).map(({ data }) => schema.parse(data));
  }

  /** Moves the clock to a time in Japan, as in `2024-07-01T09:00`, and catches up. */
  async advanceTo(japanTime: string): Promise<void> {
    await this.internal.call(internalRoutes.advanceClock, { body: { to: instantOf(japanTime) } });
    await this.catchUp();
  }

  /** Runs a statement in the service's schema: to store what an earlier release would have, or to see what no route shows. */
  query<Row extends object>(statement: string): Promise<Row[]> {
    const url = new URL(this.databaseUrl);
    url.searchParams.set('options', `-csearch_path=${schemaOf(this.app.name)}`);
    return runSql<Row>(url.href, statement);
  }

  /** In Prometheus's text format. */
  async metrics(): Promise<string> {
    return (await fetch(`http://${LOOPBACK}:${this.monitoringPort}/metrics`)).text();
  }

  /** How its entities differ from its migrated schema. Every table without one must be among `sqlTables`. */
  entityMismatches({ sqlTables }: { sqlTables: readonly string[] }): Promise<string[]> {
    const { name, entities } = this.app;
    return findEntityMismatches({ url: this.databaseUrl, schema: schemaOf(name), entities, sqlTables });
  }

  private get internal(): ApiClient {
    return new ApiClient(this.url, this.headersOf());
  }

  private async deadLetterErrors(): Promise<string[]> {
    const rows = await this.query<{ error: string }>('SELECT error FROM bus.dead_letters ORDER BY id');
    return rows.map(({ error }) => error);
  }

  private async start(): Promise<void> {
    const { startsAt = '2024-07-01T09:00', environment } = this.options;
    this.database = await createDatabase();
    const port = await freePort();
    this.monitoringPort = await freePort();
    this.url = `http://${LOOPBACK}:${port}`;
    const connection = { url: this.database.url, mayMigrate: true, logger: createLogger(this.app.name, 'error') };
    const now = async (): Promise<Date> => new Date((await this.internal.call(internalRoutes.getClock, {})).now);
    this.others = new OtherServices(connection, now);

    const variables = { KAFKA_BROKERS: '', SETSUDEN_SIMULATED_TIME: instantOf(startsAt), ...environment?.() };
    this.stop = await withEnvironment(variables, () =>
      this.app.start(connection, {
        DATABASE_URL: connection.url,
        PORT: port,
        SETSUDEN_HOST: LOOPBACK,
        SETSUDEN_INTERNAL_TOKEN: this.token,
        SETSUDEN_MIGRATE_AT_START: true,
        SETSUDEN_MONITORING_HOST: LOOPBACK,
        SETSUDEN_MONITORING_PORT: this.monitoringPort,
        SETSUDEN_LOG_LEVEL: 'error',
      }),
    );
  }
}

function instantOf(japanTime: string): string {
  return `${japanTime}:00+09:00`;
}

async function withEnvironment<Result>(variables: NodeJS.ProcessEnv, work: () => Promise<Result>): Promise<Result> {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await work();
  } finally {
    for (const name of Object.keys(variables)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, before);
  }
}

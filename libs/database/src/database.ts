import { AsyncLocalStorage } from 'node:async_hooks';
import pg from 'pg';
import { DataSource, type EntityManager, type EntitySchema, MigrationExecutor, type MigrationInterface } from 'typeorm';
import { Failure } from '#runtime';
import './column-types';
import { type Connection, DEFAULT_SILENCE_SECONDS } from './connection';
import { SteppedMigration } from './migration';
import { SnakeCaseColumns } from './names';
import { phrase } from './phrases';
import { explainPoolerRefusal, SessionSettings } from './session-settings';
import { query, Sql } from './sql';
import { Transaction } from './transaction';
import { Watchdog } from './watchdog';

export type Migration = new () => MigrationInterface;

export interface DatabaseOptions extends Connection {
  readonly schema: string;
  readonly migrations: readonly Migration[];
  readonly entities?: readonly EntitySchema[];
}

// Seven services must fit into PostgreSQL's default of 100 connections.
const POOL_SIZE = 10;

/** One service's own schema. */
export class Database extends Sql {
  private readonly enclosing = new AsyncLocalStorage<{ tx: Transaction | undefined }>();
  private readonly source: DataSource;
  private readonly settings: SessionSettings;
  private readonly watchdog: Watchdog;
  readonly url: string;

  private constructor(options: DatabaseOptions) {
    super();
    const { url, silenceSeconds = DEFAULT_SILENCE_SECONDS, schema, migrations, entities = [], logger } = options;
    this.url = url;
    this.settings = new SessionSettings(options, schema);
    this.watchdog = new Watchdog(this.settings.config, silenceSeconds);
    this.source = new DataSource({
      type: 'postgres',
      schema,
      entities: [...entities],
      migrations: [...migrations],
      namingStrategy: new SnakeCaseColumns(),
      installExtensions: false,
      poolSize: POOL_SIZE,
      poolErrorHandler: (error: unknown): void => {
        logger.warn({ err: error }, 'A database connection was lost');
      },
      extra: {
        ...this.settings.config,
        onConnect: (client: pg.Client) => this.admit(client),
        // A new connection costs as much as a hundred queries.
        idleTimeoutMillis: 300_000,
      },
    });
  }

  get entities(): EntityManager {
    return this.enclosing.getStore()?.tx?.entities ?? this.source.manager;
  }

  /** Connects to a schema that is up to date, or is brought so. */
  static async open(options: DatabaseOptions): Promise<Database> {
    const { mayMigrate, schema } = options;
    const database = new Database(options);
    try {
      await database.source.initialize();
      await (mayMigrate ? database.migrate(options) : database.assertIsMigrated(schema));
    } catch (error) {
      await database.close();
      throw explainPoolerRefusal(error);
    }
    return database;
  }

  async rows<Row>(text: string, parameters?: readonly unknown[]): Promise<Row[]> {
    const tx = this.enclosing.getStore()?.tx;
    if (tx !== undefined) return tx.rows(text, parameters);
    const runner = this.source.createQueryRunner();
    try {
      return await query<Row>(runner, text, parameters);
    } finally {
      await runner.release();
    }
  }

  /** Commits what `work` did, unless it throws or this is a dry run. */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>, { isDryRun = false } = {}): Promise<Result> {
    const tx = this.enclosing.getStore()?.tx;
    return tx === undefined ? this.begin(work, isDryRun) : tx.attempt(() => work(tx), { isDryRun });
  }

  /** One transaction, which every query and transaction that `work` leads to becomes a part of. */
  enclose<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.begin((tx) => {
      const store: { tx: Transaction | undefined } = { tx };
      // Work that was left running goes back to the pool.
      return this.enclosing.run(store, () => work(tx)).finally(() => (store.tx = undefined));
    });
  }

  /** For figures that take several queries and must agree: all see the database as it was at the first. */
  snapshot<Result>(read: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.begin(async (tx) => {
      await tx.run('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY');
      return read(tx);
    });
  }

  /** A connection outside the pool, for the caller to end. It emits `error` when it is lost. */
  async connect(): Promise<pg.Client> {
    const client = new pg.Client(this.settings.config).on('error', () => undefined);
    try {
      await client.connect();
      await this.admit(client);
      return client;
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  async close(): Promise<void> {
    if (this.source.isInitialized) await this.source.destroy();
    await this.watchdog.stop();
  }

  private async admit(client: pg.Client): Promise<void> {
    await this.watchdog.watch(client);
    await this.settings.applyTo(client);
  }

  private async begin<Result>(work: (tx: Transaction) => Promise<Result>, isDryRun = false): Promise<Result> {
    const runner = this.source.createQueryRunner();
    const commitListeners: (() => void)[] = [];
    try {
      await runner.startTransaction();
      const result = await work(new Transaction(runner, commitListeners));
      if (!isDryRun) {
        await runner.commitTransaction();
        for (const listener of commitListeners) listener();
      }
      return result;
    } finally {
      // On a lost connection the rollback fails too, and must not hide the first error.
      if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => undefined);
      await runner.release();
    }
  }

  private async assertIsMigrated(schema: string): Promise<void> {
    const pending = await new MigrationExecutor(this.source).getPendingMigrations();
    if (pending.length === 0) return;
    throw new Failure(phrase('schema-not-migrated', { schema, migrations: pending.map(({ name }) => name) }));
  }

  private migrate({ schema, logger, onProgress = ({ en }): void => logger.info(en) }: DatabaseOptions): Promise<void> {
    return this.transaction(async (tx) => {
      // Replicas start together; one migrates while the others wait here.
      await tx.run('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [`${schema}.migrations`]);
      if (await this.value<boolean>('SELECT current_schema() IS NULL')) await this.run(`CREATE SCHEMA ${schema}`);
      const pending = await new MigrationExecutor(this.source).getPendingMigrations();
      const stepped = pending.map(({ instance }) => instance).filter((each) => each instanceof SteppedMigration);
      for (const migration of stepped) migration.migrating = { database: this, onProgress };
      await this.source.runMigrations({ transaction: stepped.length > 0 ? 'each' : 'all' });
    });
  }
}

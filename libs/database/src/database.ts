import { AsyncLocalStorage } from 'node:async_hooks';
import pg from 'pg';
import { DataSource, type EntityManager, type EntitySchema, MigrationExecutor, type MigrationInterface } from 'typeorm';
import { Failure, type Logger } from '#runtime';
import { SnakeCaseColumns } from './names';
import { phrase } from './phrases';
import { query, Sql } from './sql';
import { Transaction } from './transaction';

export type Migration = new () => MigrationInterface;

export interface Connection {
  readonly url: string;
  /** If not, a schema that is behind is refused. */
  readonly mayMigrate: boolean;
  readonly logger: Logger;
}

export interface DatabaseOptions extends Connection {
  readonly schema: string;
  readonly migrations: readonly Migration[];
  readonly entities?: readonly EntitySchema[];
}

// Seven services must fit into PostgreSQL's default of 100 connections.
const POOL_SIZE = 10;

// By default a date becomes midnight in the machine's time zone, and a bigint a string.
pg.types.setTypeParser(pg.types.builtins.DATE, (text) => text);
pg.types.setTypeParser(pg.types.builtins.INT8, (text) => {
  if (!Number.isSafeInteger(Number(text))) throw new RangeError(`${text} is too large to hold exactly`);
  return Number(text);
});

/** One service's own schema. */
export class Database extends Sql {
  private readonly enclosing = new AsyncLocalStorage<{ tx: Transaction | undefined }>();

  private constructor(
    private readonly source: DataSource,
    readonly url: string,
  ) {
    super();
  }

  get entities(): EntityManager {
    return this.enclosing.getStore()?.tx?.entities ?? this.source.manager;
  }

  /** Connects to a schema that is up to date, or is brought so. */
  static async open(options: DatabaseOptions): Promise<Database> {
    const { url, mayMigrate, schema, migrations, entities = [], logger } = options;
    const source = new DataSource({
      type: 'postgres',
      url,
      schema,
      applicationName: `setsuden-${schema}`,
      entities: [...entities],
      migrations: [...migrations],
      namingStrategy: new SnakeCaseColumns(),
      installExtensions: false,
      poolSize: POOL_SIZE,
      connectTimeoutMS: 30_000,
      poolErrorHandler: (error: unknown): void => {
        logger.warn({ err: error }, 'A database connection was lost');
      },
      extra: {
        // Compiling a query takes longer than any of our batches takes to run.
        options: `-c search_path=${schema} -c datestyle=ISO -c jit=off`,
        // A new connection costs as much as a hundred queries.
        idleTimeoutMillis: 300_000,
      },
    });
    const database = new Database(await source.initialize(), url);
    try {
      await (mayMigrate ? database.migrate(schema) : database.assertIsMigrated(schema));
    } catch (error) {
      await database.close();
      throw error;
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

  close(): Promise<void> {
    return this.source.destroy();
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

  private migrate(schema: string): Promise<void> {
    return this.transaction(async (tx) => {
      // Replicas start together; one migrates while the others wait here.
      await tx.run('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [`${schema}.migrations`]);
      if (await this.value<boolean>('SELECT current_schema() IS NULL')) await this.run(`CREATE SCHEMA ${schema}`);
      await this.source.runMigrations({ transaction: 'all' });
    });
  }
}

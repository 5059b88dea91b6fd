import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import type { EntityManager, QueryRunner } from 'typeorm';
import { CopyRows } from './copy-rows';
import { clientOf, query, Sql } from './sql';

const keyOf = (name: string): string => `hashtextextended(current_schema() || '.' || ${name}, 0)`;

export class Transaction extends Sql {
  readonly entities: EntityManager;

  constructor(
    private readonly runner: QueryRunner,
    private readonly commitListeners: (() => void)[],
  ) {
    super();
    this.entities = runner.manager;
  }

  rows<Row>(text: string, parameters?: readonly unknown[]): Promise<Row[]> {
    return query(this.runner, text, parameters);
  }

  /** The quickest way in for rows that are known to be new. */
  async copy<Item>(table: string, items: readonly Item[], write: (rows: CopyRows, item: Item) => void): Promise<void> {
    if (items.length === 0) return;
    const rows = new CopyRows();
    for (const item of items) write(rows, item);
    await this.copyFrom(table, 'binary', rows.finish());
  }

  /** `into` is a table, and perhaps a list of its columns. */
  async copyFrom(into: string, format: 'binary' | 'text', data: Buffer | string): Promise<void> {
    const client = await clientOf(this.runner);
    await pipeline([data], client.query(copyFrom(`COPY ${into} FROM STDIN (FORMAT ${format})`)));
  }

  /** Undoes what `work` did if it throws, and leaves the rest of the transaction usable. */
  async attempt<Result>(work: () => Promise<Result>, { isDryRun = false } = {}): Promise<Result> {
    let keeps = false;
    await this.run('SAVEPOINT attempt');
    try {
      const result = await work();
      keeps = !isDryRun;
      return result;
    } finally {
      if (!keeps) await this.run('ROLLBACK TO attempt');
      await this.run('RELEASE attempt');
    }
  }

  afterCommit(listener: () => void): void {
    this.commitListeners.push(listener);
  }

  /** Waits for a lock of this service that holds until the transaction ends, across all its replicas. */
  lock(name: string): Promise<void> {
    return this.run(`SELECT pg_advisory_xact_lock(${keyOf('$1')})`, [name]);
  }

  /** Keeps out those who `lock` it, and lets in others who share it. */
  lockShared(name: string): Promise<void> {
    return this.run(`SELECT pg_advisory_xact_lock_shared(${keyOf('$1')})`, [name]);
  }

  /** Of a family of numbered locks, takes those that nobody else holds, and resolves to their numbers. */
  tryLockEach(family: string, numbers: readonly number[]): Promise<number[]> {
    return this.value(
      `SELECT ARRAY (SELECT number FROM unnest($2::int[]) number WHERE pg_try_advisory_xact_lock(${keyOf(`$1 || ' ' || number`)}))`,
      [family, numbers],
    );
  }

  /** False if another holds it. */
  tryLockShard(shard: number): Promise<boolean> {
    return this.value('SELECT pg_try_advisory_xact_lock(hashtext(current_schema()), $1)', [shard]);
  }

  /** Always in ascending order, so that two writers cannot deadlock. Call it once in a transaction. */
  lockShards(shards: Iterable<number>): Promise<void> {
    const ascending = [...new Set(shards)].sort((a, b) => a - b);
    return this.run('SELECT pg_advisory_xact_lock(hashtext(current_schema()), shard) FROM unnest($1::int[]) shard', [
      ascending,
    ]);
  }
}

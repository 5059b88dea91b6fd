import type { EntityManager, QueryRunner } from 'typeorm';
import { query, Sql } from './sql';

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

  /** Undoes what `work` did if it throws, and leaves the rest of the transaction usable. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    await this.run('SAVEPOINT attempt');
    try {
      await work();
    } catch (error) {
      await this.run('ROLLBACK TO attempt');
      throw error;
    }
    await this.run('RELEASE attempt');
  }

  /** Resolves to what `work` would give, and undoes what it did. */
  async rehearse<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.run('SAVEPOINT rehearsal');
    const result = await work();
    await this.run('ROLLBACK TO rehearsal');
    return result;
  }

  afterCommit(listener: () => void): void {
    this.commitListeners.push(listener);
  }

  /** Waits for a lock of this service that holds until the transaction ends, across all its replicas. */
  lock(name: string): Promise<void> {
    return this.run(`SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || '.' || $1, 0))`, [name]);
  }

  /** Always in ascending order, so that two writers cannot deadlock. Call it once in a transaction. */
  lockShards(shards: Iterable<number>): Promise<void> {
    const ascending = [...new Set(shards)].sort((a, b) => a - b);
    return this.run('SELECT pg_advisory_xact_lock(hashtext(current_schema()), shard) FROM unnest($1::int[]) shard', [
      ascending,
    ]);
  }
}

import { randomBytes } from 'node:crypto';
import { runSql } from '#harness';
import { addressOf } from './registry';

export interface TestDatabase {
  readonly url: string;
  drop(): Promise<unknown>;
}

export async function createDatabase(): Promise<TestDatabase> {
  const server = addressOf('postgres');
  const name = `setsuden_test_${randomBytes(6).toString('hex')}`;
  await runSql(server, `CREATE DATABASE ${name}`);
  // This server is never crashed; the suites that do that start their own.
  await runSql(server, `ALTER DATABASE ${name} SET synchronous_commit = off`);
  return {
    url: Object.assign(new URL(server), { pathname: name }).href,
    drop: () => runSql(server, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}

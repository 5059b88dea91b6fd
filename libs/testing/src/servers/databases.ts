import { randomBytes } from 'node:crypto';
import { runSql } from '#harness';
import { addressOf } from './registry';

export interface TestDatabase {
  readonly name: string;
  readonly url: string;
  drop(): Promise<unknown>;
}

export function createDatabase(): Promise<TestDatabase> {
  return createDatabaseOn(addressOf('postgres'));
}

/** With every app's schema, as `setsuden migrate` made it once for this run. */
export function createMigratedDatabase(): Promise<TestDatabase> {
  return createDatabaseOn(addressOf('postgres'), addressOf('migrated-database'));
}

export async function createDatabaseOn(server: string, template = 'template1'): Promise<TestDatabase> {
  const name = `setsuden_test_${randomBytes(6).toString('hex')}`;
  await runSql(server, `CREATE DATABASE ${name} TEMPLATE ${template}`);
  // This server is never crashed; the suites that do that start their own.
  await runSql(server, `ALTER DATABASE ${name} SET synchronous_commit = off`);
  return {
    name,
    url: Object.assign(new URL(server), { pathname: name }).href,
    drop: () => runSql(server, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}

import { accessSync, existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import pg from 'pg';
import { z } from 'zod';
import { schemaOf, SERVICES } from '#contracts';
import { InputError } from '#domain';
import { PrivateCluster, runClientProgram } from '#local-servers';
import { databaseUrlSchema, Failure, messageOf, readEnvironment } from '#runtime';
import { print } from '../output/terminal';
import { DataFolder, dataDirSchema } from '../start/data-folder';
import { type DatabaseState, inspectDatabase } from '../start/database-state';

const settingsSchema = z.object({ SETSUDEN_DATA_DIR: dataDirSchema, DATABASE_URL: databaseUrlSchema.optional() });

const SCHEMAS = ['bus', 'gateway', ...SERVICES.map(schemaOf)];

/** One snapshot of all schemas, so that the services and the messages between them agree. */
export async function backUp(path: string): Promise<void> {
  if (existsSync(path)) throw new InputError('exists already, and a backup never replaces a file', path);
  const partial = `${path}.partial`;
  await withDatabase('existing', async (url, { version, isUnused }) => {
    if (isUnused) throw new Failure('the database holds nothing of Setsuden');
    onFile(path, () => writeFileSync(partial, '', { mode: 0o600 }));
    try {
      const schemas = SCHEMAS.map((schema) => `--schema=${schema}`);
      await runClientProgram('pg_dump', url, version, ['--format=custom', ...schemas, `--file=${partial}`]);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
  await print(`Backed up to ${path}\n`);
}

export async function restore(path: string): Promise<void> {
  onFile(path, () => accessSync(path));
  await withDatabase('any', async (url, { version, isUnused }) => {
    if (!isUnused) {
      throw new Failure('the database is in use; restore into a new SETSUDEN_DATA_DIR or an empty DATABASE_URL');
    }
    await runClientProgram('pg_restore', url, version, [
      '--single-transaction',
      '--no-owner',
      '--no-privileges',
      '--',
      path,
    ]);
    await holdPayments(url);
  });
  await print(
    `Restored from ${path}\nBills and payouts are held until an operator lifts that with PUT /v1/payment-hold.\n`,
  );
}

/** A bill that is answered again before its credit is posted again would leave that credit to a second bill. */
async function holdPayments(url: string): Promise<void> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client
    .query(`UPDATE settlement.payment_hold SET (is_held, reason) = (true, 'restored from a backup')`)
    .finally(() => client.end());
}

async function withDatabase(
  which: 'existing' | 'any',
  work: (url: string, state: DatabaseState) => Promise<void>,
): Promise<void> {
  const { DATABASE_URL, SETSUDEN_DATA_DIR } = readEnvironment(settingsSchema);
  const visit = async (url: string): Promise<void> => work(url, await inspectDatabase(url));
  if (DATABASE_URL !== undefined) return visit(DATABASE_URL);

  if (which === 'existing' && !DataFolder.hasDatabase(SETSUDEN_DATA_DIR)) {
    throw new InputError(`${SETSUDEN_DATA_DIR} holds no database, and DATABASE_URL is not set`, 'SETSUDEN_DATA_DIR');
  }
  const folder = new DataFolder(SETSUDEN_DATA_DIR);
  await PrivateCluster.visit(folder.postgres, folder.logOf('postgres'), visit);
}

function onFile(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new InputError(`cannot be used (${messageOf(error)})`, path);
  }
}

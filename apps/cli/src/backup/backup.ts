import { accessSync, existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { APPS, schemaOf } from '#contracts';
import { InputError } from '#domain';
import { PrivateCluster, runClientProgram } from '#local-servers';
import { causeOf, databaseUrlSchema, Failure, readEnvironment } from '#runtime';
import type { Terminal } from '../output/terminal';
import { DataFolder, dataDirSchema } from '../start/data-folder';
import { type DatabaseState, inspectDatabase } from '../start/database-state';
import { phrase } from './phrases';

const settingsSchema = z.object({ SETSUDEN_DATA_DIR: dataDirSchema, DATABASE_URL: databaseUrlSchema.optional() });

const SCHEMAS = ['bus', ...APPS.map(schemaOf)];

/**
 * Settlement holds payments while it lacks that row. After a restore, a bill that is answered again before its credit is
 * posted again would leave that credit to a second bill.
 */
const WITHOUT_PAYMENT_HOLD = '--exclude-table-data=settlement.payment_hold';

/** One snapshot of all schemas, so that the services and the messages between them agree. */
export async function backUp(terminal: Terminal, path: string): Promise<void> {
  if (existsSync(path)) throw new InputError(phrase('backup-file-exists'), path);
  const partial = `${path}.partial`;
  await withDatabase(terminal, 'existing', async (url, { version, isUnused }) => {
    if (isUnused) throw new Failure(phrase('nothing-to-back-up'));
    onFile(path, () => writeFileSync(partial, '', { mode: 0o600 }));
    try {
      const schemas = SCHEMAS.map((schema) => `--schema=${schema}`);
      await runClientProgram('pg_dump', url, version, [
        '--format=custom',
        ...schemas,
        WITHOUT_PAYMENT_HOLD,
        `--file=${partial}`,
      ]);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
  await terminal.print({ en: `Backed up to ${path}\n`, ja: `${path} にバックアップしました。\n` });
}

export async function restore(terminal: Terminal, path: string): Promise<void> {
  onFile(path, () => accessSync(path));
  await withDatabase(terminal, 'any', async (url, { version, isUnused }) => {
    if (!isUnused) throw new Failure(phrase('restore-target-in-use'));
    await runClientProgram('pg_restore', url, version, [
      '--single-transaction',
      '--no-owner',
      '--no-privileges',
      '--',
      path,
    ]);
  });
  await terminal.print({
    en: `Restored from ${path}\nBills and payouts are held until an operator lifts that with PUT /v1/payment-hold.\n`,
    ja: `${path} から復元しました。\n請求への割引と振込は、運営者が PUT /v1/payment-hold で解除するまで保留されます。\n`,
  });
}

async function withDatabase(
  terminal: Terminal,
  which: 'existing' | 'any',
  work: (url: string, state: DatabaseState) => Promise<void>,
): Promise<void> {
  const { DATABASE_URL, SETSUDEN_DATA_DIR } = readEnvironment(settingsSchema, terminal.surroundings.env);
  const visit = async (url: string): Promise<void> => work(url, await inspectDatabase(url));
  if (DATABASE_URL !== undefined) return visit(DATABASE_URL);

  if (which === 'existing' && !DataFolder.hasDatabase(SETSUDEN_DATA_DIR)) {
    throw new InputError(phrase('data-folder-has-no-database', { path: SETSUDEN_DATA_DIR }), 'SETSUDEN_DATA_DIR');
  }
  const folder = new DataFolder(SETSUDEN_DATA_DIR);
  await PrivateCluster.visit(folder.postgres, folder.logOf('postgres'), visit);
}

function onFile(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new InputError(phrase('backup-file-unusable', { cause: causeOf(error) }), path);
  }
}

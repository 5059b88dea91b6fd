// What is dear to make is made once, and each suite takes a copy.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch, outputOf, startSetsuden } from '#harness';
import { freePort } from '#local-servers';
import { createDatabaseOn } from './databases';
import { DEMO_OUTPUT_FILE } from './demo';
import type { RunningServer } from './registry';

export async function migrateTemplate(server: string): Promise<RunningServer> {
  const database = await createDatabaseOn(server);
  const migration = await startSetsuden(['migrate'], { DATABASE_URL: database.url }).finish();
  if (migration.exitCode !== 0) await database.drop();
  outputOf(migration);
  return { address: database.name, stop: () => database.drop() };
}

export async function playDemo(dataFolder: string): Promise<RunningServer> {
  const launcher = await launch([], { PORT: String(await freePort()), SETSUDEN_DATA_DIR: dataFolder });
  launcher.child.kill('SIGINT');
  writeFileSync(join(dataFolder, DEMO_OUTPUT_FILE), outputOf(await launcher.outcome));
  return { address: dataFolder };
}

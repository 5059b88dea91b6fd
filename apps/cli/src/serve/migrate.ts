import { z } from 'zod';
import { APPS } from '#contracts';
import { DAY_MS } from '#domain';
import { type InstalledTopic, installTopics, readKafkaSettings } from '#messaging';
import { createLogger, databaseUrlSchema, readEnvironment } from '#runtime';
import { print, warn } from '../output/terminal';
import { inspectDatabase } from '../start/database-state';
import { loadApp } from './load-app';

/** Safe to repeat, and to run twice at once. */
export async function migrate(): Promise<void> {
  const { DATABASE_URL: url } = readEnvironment(z.object({ DATABASE_URL: databaseUrlSchema }));
  const kafka = readKafkaSettings();
  const logger = createLogger('migrate', 'warn');

  await inspectDatabase(url);
  for (const name of APPS) {
    await loadApp(name).migrate({ url, mayMigrate: true, logger });
    await print(`The schema of ${name} is up to date.\n`);
  }
  for (const { name, shape, warning } of kafka ? await installTopics(kafka, logger) : []) {
    if (shape !== undefined) await print(`${name}: ${describe(shape)}\n`);
    if (warning !== undefined) warn(warning.en);
  }
}

function describe({ partitions, replicas, config }: NonNullable<InstalledTopic['shape']>): string {
  const days = Number(config['retention.ms']) / DAY_MS;
  return `partitions ${partitions}, replicas ${replicas}, kept ${days < 0 ? 'for ever' : `${Number(days.toFixed(2))} days`}`;
}

import { join } from 'node:path';
import { JvmKafka, resolveKafkaJars } from '#harness';
import { findInstallation, PrivateCluster } from '#local-servers';
import { messageOf } from '#runtime';
import { isDockerRunning, startKafkaContainer } from './kafka-container';
import { Missing, type RunningServer, type SharedName } from './registry';
import { migrateTemplate, playDemo } from './templates';

type Starter = (folder: string, need: (name: SharedName) => Promise<RunningServer>) => Promise<RunningServer>;

async function orMissing<Found>(find: () => Found | Promise<Found>): Promise<Found> {
  try {
    return await find();
  } catch (error) {
    throw new Missing(messageOf(error));
  }
}

export const STARTERS: Record<SharedName, Starter> = {
  async postgres(folder) {
    if (process.env.DATABASE_URL) return { address: process.env.DATABASE_URL };
    await orMissing(() => findInstallation(undefined));
    const cluster = await PrivateCluster.start(join(folder, 'postgres'), join(folder, 'postgres.log'));
    return { address: cluster.url, stop: () => cluster.stop() };
  },

  'kafka-tools': async () => ({ address: await orMissing(resolveKafkaJars) }),

  async kafka(folder, need) {
    if (process.env.KAFKA_BROKERS) return { address: process.env.KAFKA_BROKERS };
    if (process.env.CI !== 'true' && (await isDockerRunning())) return startKafkaContainer();
    const kafka = await JvmKafka.start((await need('kafka-tools')).address, folder);
    return { address: kafka.address, secureSettings: kafka.secureSettings, stop: () => kafka.stop() };
  },

  async 'secure-kafka'(_, need) {
    const { secureSettings } = await need('kafka');
    if (secureSettings === undefined) throw new Missing('only the broker on the JVM has a listener with TLS');
    return { address: JSON.stringify(secureSettings) };
  },

  'migrated-database': async (_, need) => migrateTemplate((await need('postgres')).address),

  demo: (folder) => playDemo(join(folder, 'demo')),
};

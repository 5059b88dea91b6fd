import { join } from 'node:path';
import { JvmKafka, resolveKafkaJars } from '#harness';
import { PrivateCluster } from '#local-servers';
import { isDockerRunning, startKafkaContainer } from './kafka-container';
import type { RunningServer, ServerName } from './registry';

type Starter = (folder: string, need: (name: ServerName) => Promise<RunningServer>) => Promise<RunningServer>;

export const STARTERS: Record<ServerName, Starter> = {
  async postgres(folder) {
    if (process.env.DATABASE_URL) return { address: process.env.DATABASE_URL };
    const cluster = await PrivateCluster.start(join(folder, 'postgres'), join(folder, 'postgres.log'));
    return { address: cluster.url, stop: () => cluster.stop() };
  },

  'kafka-tools': async () => ({ address: await resolveKafkaJars() }),

  async kafka(folder, need) {
    if (process.env.KAFKA_BROKERS) return { address: process.env.KAFKA_BROKERS };
    if (process.env.CI !== 'true' && (await isDockerRunning())) return startKafkaContainer();
    const kafka = await JvmKafka.start((await need('kafka-tools')).address, folder);
    return { address: kafka.address, secureSettings: kafka.secureSettings, stop: () => kafka.stop() };
  },

  async 'secure-kafka'(_, need) {
    const { secureSettings } = await need('kafka');
    if (secureSettings === undefined) throw new Error('only the broker on the JVM has a listener with TLS');
    return { address: JSON.stringify(secureSettings) };
  },
};

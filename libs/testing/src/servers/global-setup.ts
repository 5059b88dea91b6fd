import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { JvmKafka, resolveKafkaJars } from '#harness';
import { PrivateCluster } from '#local-servers';
import { messageOf } from '#runtime';
import { isDockerRunning, startKafkaContainer } from './kafka-container';
import { addressOf, register, type RunningServer, type ServerName } from './registry';

const stops: (() => unknown)[] = [];

/** Starts one PostgreSQL and one Kafka for all suites. Each suite makes its own database and topics. */
export default async function startServers(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'setsuden-test-servers-'));
  stops.push(() => rmSync(folder, { recursive: true, force: true }));
  process.once('SIGINT', () => void stopServers().finally(() => process.exit(130)));

  await provide('postgres', () => startPostgres(folder));
  await provide('kafka-tools', async () => ({ address: await resolveKafkaJars() }));
  register('secure-kafka', { whyMissing: 'only the broker on the JVM has a listener with TLS' });
  await provide('kafka', () => startKafka(folder));
}

export async function stopServers(): Promise<void> {
  for (const stop of stops.splice(0).reverse()) await stop();
}

async function provide(name: ServerName, start: () => Promise<RunningServer>): Promise<void> {
  try {
    const { address, stop } = await start();
    if (stop !== undefined) stops.push(stop);
    register(name, { address });
  } catch (error) {
    register(name, { whyMissing: `${name} is not available: ${messageOf(error)}` });
  }
}

async function startPostgres(folder: string): Promise<RunningServer> {
  if (process.env.DATABASE_URL) return { address: process.env.DATABASE_URL };
  const cluster = await PrivateCluster.start(join(folder, 'postgres'), join(folder, 'postgres.log'));
  return { address: cluster.url, stop: () => cluster.stop() };
}

async function startKafka(folder: string): Promise<RunningServer> {
  if (process.env.KAFKA_BROKERS) return { address: process.env.KAFKA_BROKERS };
  if (process.env.CI !== 'true' && (await isDockerRunning())) return startKafkaContainer();
  const kafka = await JvmKafka.start(addressOf('kafka-tools'), folder);
  register('secure-kafka', { address: JSON.stringify(kafka.secureSettings) });
  return { address: kafka.address, stop: () => kafka.stop() };
}

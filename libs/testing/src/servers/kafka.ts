import { execFile, spawn } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Kafka, logLevel } from 'kafkajs';
import { freePort, hasExited, LOOPBACK, ProcessLog, stopChild } from '#local-servers';
import { codeOf, waitUntil } from '#runtime';
import type { RunningServer } from './registry';

/** A short-lived JVM spends more on its optimising compiler than it gains. */
export const LIGHT_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

const KAFKA_VERSION = '4.1.2';
const CONTAINER_IMAGE = 'confluentinc/cp-kafka:8.1.0';
const START_PATIENCE_MS = 120_000;
/** Any 16 bytes in base64. */
const CLUSTER_ID = 'c2V0c3VkZW4tdGVzdGluZw';

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>setsuden</groupId><artifactId>test-broker</artifactId><version>1</version>
  <dependencies>${['kafka_2.13', 'kafka-tools'].map(dependency).join('')}</dependencies>
</project>`;

function dependency(artifact: string): string {
  return `<dependency><groupId>org.apache.kafka</groupId><artifactId>${artifact}</artifactId><version>${KAFKA_VERSION}</version></dependency>`;
}

async function run(program: string, args: readonly string[], cwd?: string): Promise<void> {
  await promisify(execFile)(program, args, { cwd }).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') throw new Error(`${program} is not installed`);
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(`${program} failed: ${(stdout + stderr).trim().split('\n')[0]}`);
  });
}

/** Apache's broker and tools, fetched once with Maven into the user's cache. Resolves to a class path. */
export async function resolveKafkaJars(): Promise<string> {
  await run('java', ['-version']);
  const folder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'setsuden', `kafka-${KAFKA_VERSION}`);
  if (!existsSync(join(folder, 'jars'))) {
    process.stderr.write(`\nFetching Apache Kafka ${KAFKA_VERSION} into ${folder}\n`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'pom.xml'), POM);
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    await run('mvn', ['--quiet', '--batch-mode', goal, '-DoutputDirectory=incoming'], folder);
    renameSync(join(folder, 'incoming'), join(folder, 'jars'));
  }
  return join(folder, 'jars', '*');
}

export async function startKafkaOnJvm(classPath: string, folder: string): Promise<RunningServer> {
  const [address, controller] = [`${LOOPBACK}:${await freePort()}`, `${LOOPBACK}:${await freePort()}`];
  const properties = join(folder, 'kafka.properties');
  writeFileSync(
    properties,
    `process.roles=broker,controller
     node.id=1
     controller.quorum.bootstrap.servers=${controller}
     controller.listener.names=CONTROLLER
     listeners=PLAINTEXT://${address},CONTROLLER://${controller}
     advertised.listeners=PLAINTEXT://${address},CONTROLLER://${controller}
     log.dirs=${join(folder, 'kafka')}
     auto.create.topics.enable=false
     group.initial.rebalance.delay.ms=0
     offsets.topic.num.partitions=1
     offsets.topic.replication.factor=1
     transaction.state.log.num.partitions=1
     transaction.state.log.replication.factor=1
     transaction.state.log.min.isr=1`,
  );
  const format = ['kafka.tools.StorageTool', 'format', '--standalone', '-t', CLUSTER_ID, '-c', properties];
  await run('java', [...LIGHT_JVM, '-cp', classPath, ...format]);

  const log = new ProcessLog(join(folder, 'kafka.log'));
  const broker = spawn('java', [...LIGHT_JVM, '-Xmx1g', '-cp', classPath, 'kafka.Kafka', properties], {
    stdio: ['ignore', log.descriptor, log.descriptor],
  });
  const isUp = await waitUntil(() => hasExited(broker) || answers(address), AbortSignal.timeout(START_PATIENCE_MS));
  const output = log.close();
  if (isUp && !hasExited(broker)) return { address, stop: () => stopChild(broker, 'SIGKILL') };
  await stopChild(broker, 'SIGKILL');
  throw new Error(`the broker did not start: ${output}`);
}

async function answers(address: string): Promise<boolean> {
  const admin = new Kafka({ brokers: [address], logLevel: logLevel.NOTHING, retry: { retries: 0 } }).admin();
  try {
    await admin.connect();
    return (await admin.describeCluster()).brokers.length > 0;
  } catch {
    return false;
  } finally {
    await admin.disconnect();
  }
}

export async function isDockerRunning(): Promise<boolean> {
  const sockets = ['/var/run/docker.sock', join(homedir(), '.docker/run/docker.sock')];
  if (process.env.DOCKER_HOST === undefined && !sockets.some((socket) => existsSync(socket))) return false;
  return run('docker', ['info']).then(
    () => true,
    () => false,
  );
}

export async function startKafkaContainer(): Promise<RunningServer> {
  const { KafkaContainer } = await import('@testcontainers/kafka');
  const container = await new KafkaContainer(CONTAINER_IMAGE).start();
  return { address: `${container.getHost()}:${container.getMappedPort(9093)}`, stop: () => container.stop() };
}

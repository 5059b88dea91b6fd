import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { runProgram } from '#harness';
import type { RunningServer } from './registry';

const CONTAINER_IMAGE = 'confluentinc/cp-kafka:8.1.0';

export async function isDockerRunning(): Promise<boolean> {
  const sockets = ['/var/run/docker.sock', join(homedir(), '.docker/run/docker.sock')];
  if (process.env.DOCKER_HOST === undefined && !sockets.some((socket) => existsSync(socket))) return false;
  return runProgram('docker', ['info']).then(
    () => true,
    () => false,
  );
}

export async function startKafkaContainer(): Promise<RunningServer> {
  const { KafkaContainer } = await import('@testcontainers/kafka');
  const container = await new KafkaContainer(CONTAINER_IMAGE).start();
  return { address: `${container.getHost()}:${container.getMappedPort(9093)}`, stop: () => container.stop() };
}

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf } from '#runtime';
import { CACHE } from './paths';

const KAFKA_VERSION = '4.1.2';

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>setsuden</groupId><artifactId>test-broker</artifactId><version>1</version>
  <dependencies>${['kafka_2.13', 'kafka-tools'].map(dependency).join('')}</dependencies>
</project>`;

function dependency(artifact: string): string {
  return `<dependency><groupId>org.apache.kafka</groupId><artifactId>${artifact}</artifactId><version>${KAFKA_VERSION}</version></dependency>`;
}

export async function runProgram(program: string, args: readonly string[], cwd?: string): Promise<void> {
  await promisify(execFile)(program, args, { cwd }).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') throw new Error(`${program} is not installed`);
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(
      `${program} failed: ${(stdout + stderr).split('\n').find((line) => /^(?!SLF4J)./.test(line)) ?? ''}`,
    );
  });
}

/** Apache's broker and tools, fetched once with Maven into the user's cache. Resolves to a class path. */
export async function resolveKafkaJars(): Promise<string> {
  await runProgram('java', ['-version']);
  const folder = join(CACHE, `kafka-${KAFKA_VERSION}`);
  if (!existsSync(join(folder, 'jars'))) {
    process.stderr.write(`\nFetching Apache Kafka ${KAFKA_VERSION} into ${folder}\n`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'pom.xml'), POM);
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    await runProgram('mvn', ['--quiet', '--batch-mode', goal, '-DoutputDirectory=incoming'], folder);
    renameSync(join(folder, 'incoming'), join(folder, 'jars'));
  }
  return join(folder, 'jars', '*');
}

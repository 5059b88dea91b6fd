// Suites and the keeper talk through files, because a suite must know at once, as it is declared, whether to skip.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** `kafka-tools` is no server, but Apache's console programs, which come with its broker. `secure-kafka` gives settings, as JSON. */
export type ServerName = 'postgres' | 'kafka' | 'kafka-tools' | 'secure-kafka';

export interface RunningServer {
  readonly address: string;
  readonly secureSettings?: NodeJS.ProcessEnv;
  readonly stop?: () => Promise<unknown>;
}

export interface Answer {
  readonly address?: string;
  readonly whyMissing?: string;
}

const REQUEST = '.wanted';

export function serversFolder(): string {
  const folder = process.env.TEST_SERVERS_FOLDER;
  if (folder === undefined) throw new Error('A suite that needs a server needs a build first: npm run build');
  return folder;
}

const answerFileOf = (name: ServerName): string => join(serversFolder(), `${name}.json`);

export function requestedServers(): ServerName[] {
  const requests = readdirSync(serversFolder()).filter((file) => file.endsWith(REQUEST));
  return requests.map((file) => basename(file, REQUEST) as ServerName);
}

export function answer(name: ServerName, content: Answer): void {
  const draft = `${answerFileOf(name)}.draft`;
  writeFileSync(draft, JSON.stringify(content));
  renameSync(draft, answerFileOf(name));
}

/** Asks the keeper for a server, and blocks until it runs or has failed to start. */
export function lookUp(name: ServerName): Answer {
  const request = join(serversFolder(), `${name}${REQUEST}`);
  writeFileSync(request, '');
  while (!existsSync(answerFileOf(name))) {
    if (!existsSync(request)) throw new Error(`The keeper of the test servers ended before it had started ${name}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  return JSON.parse(readFileSync(answerFileOf(name), 'utf8')) as Answer;
}

export function addressOf(name: ServerName): string {
  const { address, whyMissing } = lookUp(name);
  if (address === undefined) throw new Error(whyMissing);
  return address;
}

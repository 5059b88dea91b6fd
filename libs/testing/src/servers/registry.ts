// Suites and the keeper talk through files, because a suite must know at once, as it is declared, whether to skip.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** What a machine may lack. `kafka-tools` is the class path of Apache's programs, and `secure-kafka` is settings, as JSON. */
export type ServerName = 'postgres' | 'kafka' | 'kafka-tools' | 'secure-kafka';

/** Also what the product makes once for all suites: a database's name, and a data folder. No suite skips without these. */
export type SharedName = ServerName | 'migrated-database' | 'demo';

export interface RunningServer {
  readonly address: string;
  readonly secureSettings?: NodeJS.ProcessEnv;
  readonly stop?: () => Promise<unknown>;
}

export interface Answer {
  readonly address?: string;
  /** The machine lacks it, so suites skip. */
  readonly whyMissing?: string;
  /** It is installed and did not start, so suites fail. */
  readonly failure?: string;
}

/** This machine cannot have the server. */
export class Missing extends Error {}

const REQUEST = '.wanted';
/** Only a guard against a hang, which Jest's own timeout cannot end while we block. */
const PATIENCE_MS = 600_000;

export function serversFolder(): string {
  const folder = process.env.TEST_SERVERS_FOLDER;
  if (folder === undefined) throw new Error('A suite that needs a server needs a build first: npm run build');
  return folder;
}

const answerFileOf = (name: SharedName): string => join(serversFolder(), `${name}.json`);

export function requestedServers(): SharedName[] {
  const requests = readdirSync(serversFolder()).filter((file) => file.endsWith(REQUEST));
  return requests.map((file) => basename(file, REQUEST) as SharedName);
}

export function answer(name: SharedName, content: Answer): void {
  const draft = `${answerFileOf(name)}.draft`;
  writeFileSync(draft, JSON.stringify(content));
  renameSync(draft, answerFileOf(name));
}

/** Asks the keeper for a server, and blocks until it runs or has failed to start. */
export function lookUp(name: SharedName): Answer {
  const request = join(serversFolder(), `${name}${REQUEST}`);
  writeFileSync(request, '');
  const giveUpAt = performance.now() + PATIENCE_MS;
  while (!existsSync(answerFileOf(name))) {
    if (!existsSync(request) || performance.now() > giveUpAt) throw new Error(`The keeper did not provide ${name}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  const found = JSON.parse(readFileSync(answerFileOf(name), 'utf8')) as Answer;
  if (found.failure !== undefined) throw new Error(found.failure);
  return found;
}

export function addressOf(name: SharedName): string {
  const { address, whyMissing } = lookUp(name);
  if (address === undefined) throw new Error(whyMissing);
  return address;
}

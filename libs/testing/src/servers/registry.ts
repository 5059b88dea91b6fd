/** `kafka-tools` is no server, but Apache's console programs, which come with its broker. `secure-kafka` gives settings, as JSON. */
export type ServerName = 'postgres' | 'kafka' | 'kafka-tools' | 'secure-kafka';

export interface RunningServer {
  readonly address: string;
  readonly stop?: () => Promise<unknown>;
}

interface Entry {
  readonly address?: string;
  readonly whyMissing?: string;
}

// The environment is what Jest's global setup shares with its workers.
const variableOf = (name: ServerName): string => `TEST_SERVER_${name.replace('-', '_').toUpperCase()}`;

export function register(name: ServerName, entry: Entry): void {
  process.env[variableOf(name)] = JSON.stringify(entry);
}

export function lookUp(name: ServerName): Entry {
  const entry = process.env[variableOf(name)];
  if (entry === undefined) throw new Error(`Only the Jest project "servers" has ${name}; see jest.config.mjs`);
  return JSON.parse(entry) as Entry;
}

export function addressOf(name: ServerName): string {
  const { address, whyMissing } = lookUp(name);
  if (address === undefined) throw new Error(whyMissing);
  return address;
}

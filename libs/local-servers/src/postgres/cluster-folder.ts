import type { ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { codeOf, Failure, messageOf } from '#runtime';
import { freePort, LOOPBACK } from '../ports';
import { hasExited, isRunning, isZombie, ProcessLog, stopChild } from '../processes';
import { findInstallation } from './installations';
import { phrase } from './phrases';
import { ServerAccount } from './server-account';

const USER = 'setsuden';
const SETTINGS = [
  `listen_addresses=${LOOPBACK}`,
  'unix_socket_directories=',
  'shared_buffers=256MB',
  'max_wal_size=2GB',
  // The default is for spinning disks.
  'random_page_cost=1.1',
  'max_connections=200',
  // The details of an error quote the row.
  'log_error_verbosity=terse',
];

/** What a server says while one that was killed, or its last processes, are still going. */
const STILL_LOCKED = /lock file .* already exists|shared memory block .* still in use/;
const LOCK_PATIENCE_MS = 30_000;
const WRONG_PASSWORD = '28P01';
const RETRY_MS = 500;

export interface Server {
  readonly pid: number;
  readonly port: number;
  readonly connection: pg.Client;
  /** Unset for an orphan that an earlier owner left running. */
  readonly child?: ChildProcess;
}

/** Holds a cluster and its password, and knows how to get a server running on them. */
export class ClusterFolder {
  private readonly account: ServerAccount;

  constructor(
    private readonly folder: string,
    private readonly logPath: string,
  ) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.account = new ServerAccount(findInstallation(this.version), folder);
  }

  get version(): number | undefined {
    return this.readLines('cluster/PG_VERSION').map(Number)[0];
  }

  urlAt(port: number): string {
    return `postgres://${USER}:${this.readLines('password').join('')}@${LOOPBACK}:${port}/postgres`;
  }

  /** Under another name until it is whole, so that an interruption leaves no half of a cluster. */
  async create(): Promise<void> {
    const { account, folder } = this;
    rmSync(join(folder, 'new-cluster'), { recursive: true, force: true });
    writeFileSync(join(folder, 'password'), randomBytes(24).toString('hex'), { mode: 0o600 });
    account.own(join(folder, 'password'));

    const log = new ProcessLog(this.logPath);
    const where = [`--pgdata=${account.folder}/new-cluster`, `--pwfile=${account.folder}/password`];
    const how = [`--username=${USER}`, '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'];
    const [exitCode] = (await once(account.run('initdb', [...where, ...how], log.descriptor), 'exit')) as [number];
    const output = log.close();
    if (exitCode !== 0) throw new Failure(phrase('cluster-not-created', { folder, output }));
    renameSync(join(folder, 'new-cluster'), join(folder, 'cluster'));
  }

  async findOrStartServer(port: number | undefined): Promise<Server> {
    const giveUpAt = performance.now() + LOCK_PATIENCE_MS;
    for (;;) {
      const outcome = (await this.findServer()) ?? (await this.startServer(port ?? (await freePort())));
      if (!('output' in outcome)) return outcome;
      if (!STILL_LOCKED.test(outcome.output) || performance.now() > giveUpAt) {
        throw new Failure(phrase('cluster-not-started', { folder: this.folder, output: outcome.output }));
      }
      await sleep(RETRY_MS);
    }
  }

  private async findServer(): Promise<Server | undefined> {
    const [pid, , , port] = this.readLines('cluster/postmaster.pid').map(Number);
    if (pid === undefined || port === undefined) return undefined;
    // PostgreSQL would take it for a live server, for ever.
    if (isZombie(pid)) rmSync(join(this.folder, 'cluster/postmaster.pid'));
    const connection = isRunning(pid) ? await this.connect(port) : undefined;
    return connection && { pid, port, connection };
  }

  private async startServer(port: number): Promise<Server | { output: string }> {
    const log = new ProcessLog(this.logPath);
    const settings = [...SETTINGS, `port=${port}`].flatMap((setting) => ['-c', setting]);
    const child = this.account.run('postgres', ['-D', `${this.account.folder}/cluster`, ...settings], log.descriptor);
    await once(child, 'spawn');

    // No limit: recovery after a crash takes as long as it takes.
    let connection: pg.Client | undefined;
    try {
      while (!hasExited(child) && (connection = await this.connect(port)) === undefined) await sleep(50);
    } catch (error) {
      await stopChild(child, 'SIGINT');
      throw error;
    }
    const output = log.close();
    return connection && child.pid !== undefined ? { pid: child.pid, port, connection, child } : { output };
  }

  private async connect(port: number): Promise<pg.Client | undefined> {
    const client = new pg.Client({ connectionString: this.urlAt(port), connectionTimeoutMillis: 5000 });
    // Whether the server is gone is asked of its process.
    client.on('error', () => undefined);
    return client.connect().then(
      () => client,
      async (error: unknown) => {
        if (codeOf(error) !== WRONG_PASSWORD && !messageOf(error).startsWith('SASL')) return undefined;
        await client.end();
        throw new Failure(phrase('cluster-password-wrong', { path: join(this.folder, 'password') }));
      },
    );
  }

  private readLines(name: string): string[] {
    const path = join(this.folder, name);
    return existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  }
}

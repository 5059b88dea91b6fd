import pg from 'pg';
import {
  askServer,
  type Backend,
  type BackendState,
  endBackends,
  findBackendStates,
  identifyBackend,
} from './backends';
import { WatchedConnection } from './watched-connection';

const CHECKS_PER_SILENCE = 4;
const SHORTEST_PROBE_MS = 3000;
const READ_ONLY = '25006';
/** A failed look-up or a lack of descriptors says little of a connection that is already open. */
const TROUBLE_AT_OUR_END = /^(EAI_AGAIN|ENOTFOUND|EMFILE|ENFILE|EADDRNOTAVAIL)$/;

/** A connection is dropped at a doubt of `CHECKS_PER_SILENCE`. A large COPY on a slow link is given four times as long. */
const DOUBT: Readonly<Record<Exclude<BackendState, 'working'>, number>> = {
  unreachable: 1,
  gone: 1,
  idle: 1,
  transferring: 1 / 4,
  unasked: 1 / 20,
  unknown: 0,
};

/**
 * Gives up connections that have gone silent or read-only. TCP's keepalive misses the first where a query is on its way,
 * or a proxy answers for the host, and a timeout would end honest work too. So while an answer is awaited, this asks the
 * server over another connection whether it is working on it.
 */
export class Watchdog {
  private readonly connections = new Set<WatchedConnection>();
  /** Of dropped connections. They may not have noticed, and still hold locks. */
  private readonly abandoned: Backend[] = [];
  private readonly probeTimeoutMs: number;
  private readonly timer: NodeJS.Timeout;
  private probing: Promise<void> | undefined;

  constructor(
    private readonly config: pg.ClientConfig,
    silenceSeconds: number,
  ) {
    const checkEveryMs = (1000 * silenceSeconds) / CHECKS_PER_SILENCE;
    this.probeTimeoutMs = Math.max(0.9 * checkEveryMs, SHORTEST_PROBE_MS);
    this.timer = setInterval(() => this.check(), checkEveryMs).unref();
  }

  async watch(client: pg.Client): Promise<void> {
    const connection = new WatchedConnection(client);
    this.connections.add(connection);
    client.once('end', () => this.connections.delete(connection));
    client.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
      // After a failover, all lead to the old primary. A new one looks the host up again.
      if (code !== READ_ONLY) return;
      const reason = 'the server has become read-only';
      connection.retire(reason, { hasJustFailed: true });
      this.retireAll(reason);
    });
    connection.backend = await identifyBackend(client);
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.probing;
  }

  private check(): void {
    const quiet = [...this.connections].filter((connection) => connection.hasBeenQuiet());
    const waiting = quiet.filter(({ isWaiting }) => isWaiting);
    for (const connection of quiet) if (!connection.isWaiting) connection.keepTransactionAlive();
    if (waiting.length + this.abandoned.length === 0) return;
    this.probing ??= this.probe(waiting).finally(() => (this.probing = undefined));
  }

  private async probe(waiting: readonly WatchedConnection[]): Promise<void> {
    const stateOf = await this.askAbout(waiting.flatMap(({ backend }) => backend ?? []));
    for (const connection of waiting) {
      if (!connection.hasBeenQuiet() || !connection.isWaiting) continue;
      const state = stateOf(connection.backend);
      connection.doubt = state === 'working' ? 0 : connection.doubt + DOUBT[state];
      if (connection.doubt < CHECKS_PER_SILENCE) continue;

      connection.drop('the database has gone silent');
      if (connection.backend !== undefined) this.abandoned.push(connection.backend);
      // Each of the idle ones would hold up a query for as long again.
      this.retireAll('another has gone silent');
    }
  }

  private async askAbout(backends: readonly Backend[]): Promise<(backend: Backend | undefined) => BackendState> {
    try {
      const states = await askServer(this.config, this.probeTimeoutMs, async (client) => {
        await endBackends(client, this.abandoned.splice(0));
        return findBackendStates(client, backends);
      });
      return (backend) => (backend && states.get(backend.pid)) ?? 'gone';
    } catch (error) {
      // Such as "too many connections"
      if (error instanceof pg.DatabaseError) return () => 'unknown';
      return () => (TROUBLE_AT_OUR_END.test(String((error as NodeJS.ErrnoException).code)) ? 'unasked' : 'unreachable');
    }
  }

  private retireAll(reason: string): void {
    for (const connection of this.connections) connection.retire(reason);
  }
}

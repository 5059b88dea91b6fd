import { Failure, waitUntil } from '#runtime';
import { isRunning, stopChild } from '../processes';
import { ClusterFolder, type Server } from './cluster-folder';

const STOP_PATIENCE_MS = 60_000;

/** A PostgreSQL server of our own, in a folder, on loopback and behind a password. */
export class PrivateCluster {
  private constructor(
    readonly url: string,
    private readonly server: Server,
  ) {}

  /** Creates the cluster if there is none, and takes over a server whose owner was killed. */
  static async start(folder: string, logPath: string): Promise<PrivateCluster> {
    const cluster = new ClusterFolder(folder, logPath);
    if (cluster.version === undefined) await cluster.create();
    const server = await cluster.findOrStartServer();

    // The lock lasts as long as its owner does, however that ends.
    const lock = await server.connection.query<{ isOurs: boolean }>(
      `SELECT pg_try_advisory_lock(hashtextextended('setsuden.owner', 0)) AS "isOurs"`,
    );
    if (lock.rows[0]?.isOurs === true) return new PrivateCluster(cluster.urlAt(server.port), server);
    await server.connection.end();
    server.child?.unref();
    throw new Failure(`Setsuden is already running on ${folder}; stop it, or choose another SETSUDEN_DATA_DIR`);
  }

  get isRunning(): boolean {
    return isRunning(this.server.pid);
  }

  async stop(): Promise<void> {
    const { pid, connection, child } = this.server;
    await connection.end();
    // To PostgreSQL, SIGINT is a fast and clean shutdown.
    if (child !== undefined) return stopChild(child, 'SIGINT');
    if (this.isRunning) process.kill(pid, 'SIGINT');
    await waitUntil(() => !this.isRunning, AbortSignal.timeout(STOP_PATIENCE_MS));
  }
}

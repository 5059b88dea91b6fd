import { Failure, waitUntil } from '#runtime';
import { isRunning, stopChild } from '../processes';
import { ClusterFolder, type Server } from './cluster-folder';
import { phrase } from './phrases';

const STOP_PATIENCE_MS = 60_000;

/** A PostgreSQL server of our own, in a folder, on loopback and behind a password. */
export class PrivateCluster {
  private constructor(
    readonly url: string,
    private readonly server: Server,
  ) {}

  /** Creates the cluster if there is none, and takes over a server whose owner was killed. */
  static async start(folder: string, logPath: string, port?: number): Promise<PrivateCluster> {
    const { cluster, isOurs } = await PrivateCluster.reach(folder, logPath, port);
    if (isOurs) return cluster;
    await cluster.leave();
    throw new Failure(phrase('cluster-in-use', { folder }));
  }

  /** Works on the cluster beside its owner, or runs it meanwhile if it has none. */
  static async visit(folder: string, logPath: string, work: (url: string) => Promise<void>): Promise<void> {
    const { cluster, isOurs } = await PrivateCluster.reach(folder, logPath);
    await work(cluster.url).finally(() => (isOurs ? cluster.stop() : cluster.leave()));
  }

  private static async reach(
    folder: string,
    logPath: string,
    port?: number,
  ): Promise<{ cluster: PrivateCluster; isOurs: boolean }> {
    const files = new ClusterFolder(folder, logPath);
    if (files.version === undefined) await files.create();
    const server = await files.findOrStartServer(port);

    // The lock lasts as long as its owner does, however that ends.
    const lock = await server.connection.query<{ isOurs: boolean }>(
      `SELECT pg_try_advisory_lock(hashtextextended('setsuden.owner', 0)) AS "isOurs"`,
    );
    return { cluster: new PrivateCluster(files.urlAt(server.port), server), isOurs: lock.rows[0]?.isOurs === true };
  }

  get pid(): number {
    return this.server.pid;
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

  private async leave(): Promise<void> {
    await this.server.connection.end();
    this.server.child?.unref();
  }
}

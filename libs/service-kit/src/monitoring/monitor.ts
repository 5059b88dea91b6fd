import { fastify, type FastifyInstance } from 'fastify';
import type { AppName } from '#contracts';
import type { Database } from '#database';
import type { Logger } from '#runtime';
import { databaseProblems, serveHealth } from '../http/health';
import type { AppSettings } from '../settings';
import type { Gauge } from './gauge';
import { Metrics } from './metrics';

export interface MonitorOptions {
  readonly name: AppName;
  readonly settings: AppSettings;
  readonly database: Database;
  readonly logger: Logger;
  /** The app's own, whatever the state of the others. */
  readonly findProblems: () => Promise<readonly string[]>;
}

/** Serves metrics and a probe on a port of their own, which needs no key and is never made public. */
export class Monitor {
  private readonly metrics: Metrics;
  private readonly server = fastify({ forceCloseConnections: true });

  /** Call it before the app listens. */
  constructor(
    app: FastifyInstance,
    private readonly options: MonitorOptions,
  ) {
    const { name, database, logger, findProblems } = options;
    const metrics = (this.metrics = new Metrics(name, logger));
    metrics.timeRequests(app);
    metrics.add({
      name: 'problems',
      help: "How many problems the app's own health check names.",
      labelNames: [],
      read: async () => [{ value: (await findProblems()).length }],
    });

    this.server.get('/metrics', async (_, reply) => reply.type(metrics.contentType).send(await metrics.scrape()));
    // Less strict than `/health/ready`: without Kafka, or another service, an app still takes requests.
    serveHealth(this.server, '/health/serving', () => databaseProblems(database));
  }

  async start(gauges: readonly Gauge[] = []): Promise<void> {
    const { SETSUDEN_MONITORING_HOST: host, SETSUDEN_MONITORING_PORT: port } = this.options.settings;
    for (const gauge of gauges) this.metrics.add(gauge);
    if (port !== undefined) await this.server.listen({ host, port });
  }

  stop(): Promise<void> {
    return this.server.close();
  }
}

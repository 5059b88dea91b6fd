import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Gauge as PrometheusGauge, Histogram, Registry } from 'prom-client';
import type { AppName } from '#contracts';
import { type Logger, messageOf } from '#runtime';
import type { Gauge } from './gauge';
import { isProbe, routeNameOf } from './trace-requests';

/** Half of Prometheus's default patience with a scrape. */
const READ_TIMEOUT_MS = 5000;

/** One app's metrics. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly readers: (() => Promise<void>)[] = [];
  private readonly unreadable = this.define('metric_unreadable', '1 where a metric could not be read.', ['metric']);
  private scraping: Promise<string> | undefined;

  constructor(
    app: AppName,
    private readonly logger: Logger,
  ) {
    this.registry.setDefaultLabels({ app });
    collectDefaultMetrics({ register: this.registry });
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  timeRequests(fastify: FastifyInstance): void {
    const durations = new Histogram({
      name: 'setsuden_http_request_duration_seconds',
      help: 'Requests, by the pattern of their route.',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.025, 0.1, 0.25, 1, 5, 30],
      registers: [this.registry],
    });
    fastify.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
      const labels = { method: request.method, route: routeNameOf(request), status };
      if (!isProbe(request)) durations.observe(labels, elapsedTime / 1000);
      done();
    });
  }

  /** A gauge that cannot be read is left out, since zero would say that all is well, and the others are still reported. */
  add(gauge: Gauge): void {
    const metric = this.define(gauge.name, gauge.help, gauge.labelNames);
    this.readers.push(async () => {
      const samples = await Promise.race([gauge.read(), timeOut()]).catch((error: unknown) => {
        this.logger.warn(`The gauge ${gauge.name} could not be read: ${messageOf(error)}`);
      });
      // Without labels, `reset` leaves a zero, which `remove` takes away.
      metric.reset();
      metric.remove({});
      for (const { value, ...labels } of samples ?? []) metric.set(labels, value);
      this.unreadable.set({ metric: gauge.name }, Number(samples === undefined));
    });
  }

  /** Scrapes that overlap share one reading. */
  scrape(): Promise<string> {
    return (this.scraping ??= Promise.all(this.readers.map((read) => read()))
      .then(() => this.registry.metrics())
      .finally(() => (this.scraping = undefined)));
  }

  private define(name: string, help: string, labelNames: readonly string[]): PrometheusGauge {
    return new PrometheusGauge({ name: `setsuden_${name}`, help, labelNames, registers: [this.registry] });
  }
}

async function timeOut(): Promise<never> {
  await sleep(READ_TIMEOUT_MS, undefined, { ref: false });
  throw new Error(`no answer in ${READ_TIMEOUT_MS} ms`);
}

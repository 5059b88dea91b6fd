import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll } from '@jest/globals';
import { freePort, LOOPBACK } from '#local-servers';

interface Span {
  readonly name: string;
  readonly traceId: string;
  readonly spanId: string;
  readonly parentSpanId?: string;
}

interface Export {
  readonly resourceSpans: readonly {
    readonly resource: { readonly attributes: readonly { key: string; value: { stringValue?: string } }[] };
    readonly scopeSpans: readonly { readonly spans: readonly Span[] }[];
  }[];
}

/** Takes spans by OTLP over HTTP, for the length of a suite. */
export class TraceCollector {
  readonly spans: (Span & { readonly service: string })[] = [];
  /** What the platform needs to send here. */
  settings: NodeJS.ProcessEnv = {};

  constructor() {
    const server = createServer((request, response) => {
      void json(request).then((body) => {
        this.keep(body as Export);
        response.end('{}');
      });
    });
    afterAll(() => void server.close());
    beforeAll(async () => {
      const port = await freePort();
      await once(server.listen(port, LOOPBACK), 'listening');
      this.settings = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://${LOOPBACK}:${port}`, OTEL_BSP_SCHEDULE_DELAY: '200' };
    });
  }

  /** Each chain of spans that starts under `spanId`, as `service: name`. */
  pathsUnder(spanId: string): string[][] {
    return this.spans
      .filter(({ parentSpanId }) => parentSpanId === spanId)
      .flatMap((span) =>
        [[], ...this.pathsUnder(span.spanId)].map((rest) => [`${span.service}: ${span.name}`, ...rest]),
      );
  }

  private keep({ resourceSpans }: Export): void {
    for (const { resource, scopeSpans } of resourceSpans) {
      const service = resource.attributes.find(({ key }) => key === 'service.name')?.value.stringValue ?? '';
      for (const { spans } of scopeSpans) this.spans.push(...spans.map((span) => ({ ...span, service })));
    }
  }
}

import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import type { AppName } from '#contracts';

/** Spans always get ids, for the logs and the messages. They leave the process only if a collector is named. */
export async function startTracing(app: AppName): Promise<() => Promise<void>> {
  const { OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT } = process.env;
  const otlp = [OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT].some(Boolean)
    ? await import('@opentelemetry/exporter-trace-otlp-http')
    : undefined;
  const provider = new NodeTracerProvider({
    resource: defaultResource()
      .merge(detectResources({ detectors: [envDetector] }))
      .merge(resourceFromAttributes({ 'service.name': `setsuden-${app}` })),
    spanProcessors: otlp ? [new BatchSpanProcessor(new otlp.OTLPTraceExporter())] : [],
  });
  // Without baggage, in which a caller could put personal details that we would then store.
  provider.register({ propagator: new W3CTraceContextPropagator() });
  return () => provider.shutdown();
}

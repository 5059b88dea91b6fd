import { defaultResource, detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import type { AppName } from '#contracts';

/** Spans get ids in any case, for the logs and the messages. They leave the process only if a collector is named. */
export async function startTracing(app: AppName): Promise<() => Promise<void>> {
  const { OTEL_SDK_DISABLED, OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT } = process.env;
  if (OTEL_SDK_DISABLED?.toLowerCase() === 'true') return () => Promise.resolve();

  const otlp = [OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT].some(Boolean)
    ? await import('@opentelemetry/exporter-trace-otlp-http')
    : undefined;
  const provider = new NodeTracerProvider({
    resource: defaultResource()
      .merge(detectResources({ detectors: [envDetector] }))
      .merge(resourceFromAttributes({ 'service.name': `setsuden-${app}` })),
    spanProcessors: otlp ? [new BatchSpanProcessor(new otlp.OTLPTraceExporter())] : [],
  });
  provider.register();
  return () => provider.shutdown();
}

import {
  context,
  propagation,
  ROOT_CONTEXT,
  type SpanOptions,
  SpanStatusCode,
  trace,
  type Tracer,
} from '@opentelemetry/api';
import { messageOf } from './errors';
import { redact } from './redact';

/** W3C trace context, under the names that HTTP, Kafka's headers and CloudEvents all give it. */
export interface TraceContext {
  readonly traceparent?: string;
  readonly tracestate?: string;
}

export const tracer: Tracer = trace.getTracer('setsuden');

/** Empty outside a span. */
export function currentTrace(): TraceContext {
  const carrier = {};
  propagation.inject(context.active(), carrier);
  return carrier;
}

/** A batch can have many causes: its span continues the trace of the first, and links to the others. */
export function inSpan<Result>(
  name: string,
  { causes = [], ...options }: SpanOptions & { readonly causes?: readonly (TraceContext | undefined)[] },
  work: () => Promise<Result>,
): Promise<Result> {
  const distinct = new Map(causes.filter((cause) => cause?.traceparent).map((cause) => [cause?.traceparent, cause]));
  const [parent = ROOT_CONTEXT, ...others] = [...distinct.values()].map((cause) =>
    propagation.extract(ROOT_CONTEXT, cause),
  );
  const links = others.flatMap((other) => trace.getSpanContext(other) ?? []).map((context) => ({ context }));

  return tracer.startActiveSpan(name, { ...options, links }, parent, async (span) => {
    try {
      return await work();
    } catch (error) {
      span.setStatus({ code: SpanStatusCode.ERROR, message: redact(messageOf(error)) });
      throw error;
    } finally {
      span.end();
    }
  });
}

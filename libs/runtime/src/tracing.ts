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

export const tracer: Tracer = trace.getTracer('setsuden');

/**
 * The W3C header that names the span in hand. It is all of the context that we pass on: `tracestate` and baggage are a
 * caller's free text, which we would store beyond the reach of an erasure.
 */
export function currentTraceparent(): string | undefined {
  const carrier: { traceparent?: string } = {};
  propagation.inject(context.active(), carrier);
  return carrier.traceparent;
}

/** `causes` are traceparents. A batch can have many: its span continues the trace of the first, and links to the others. */
export function inSpan<Result>(
  name: string,
  { causes = [], ...options }: SpanOptions & { readonly causes?: readonly (string | null | undefined)[] },
  work: () => Promise<Result>,
): Promise<Result> {
  const [parent = ROOT_CONTEXT, ...others] = [...new Set(causes)].flatMap((traceparent) =>
    traceparent ? propagation.extract(ROOT_CONTEXT, { traceparent }) : [],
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

import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { internalRoutes } from '#contracts';
import { tracer } from '#runtime';

/** A request's route, as a pattern: its URL may hold a name, a supply point or a token. */
export function routeNameOf({ routeOptions }: FastifyRequest): string {
  return routeOptions.url === undefined || routeOptions.url === '/*' ? 'unknown' : routeOptions.url;
}

export function isProbe(request: FastifyRequest): boolean {
  const route = routeNameOf(request);
  return route.startsWith('/health/') || route === internalRoutes.listProblems.path;
}

/** Runs each request in a span, which continues the caller's `traceparent`. */
export function traceRequests(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    if (isProbe(request)) {
      done();
      return;
    }
    const route = routeNameOf(request);
    const caller = propagation.extract(ROOT_CONTEXT, request.headers);
    const attributes = { 'http.request.method': request.method, 'http.route': route };
    const span = tracer.startSpan(`${request.method} ${route}`, { kind: SpanKind.SERVER, attributes }, caller);

    // Unlike the `onResponse` hook, this comes even if the caller has hung up.
    reply.raw.once('close', () => {
      if (reply.raw.headersSent) span.setAttribute('http.response.status_code', reply.statusCode);
      if (reply.statusCode >= 500 || !reply.raw.writableFinished) span.setStatus({ code: SpanStatusCode.ERROR });
      span.end();
    });
    context.with(trace.setSpan(caller, span), done);
  });
}

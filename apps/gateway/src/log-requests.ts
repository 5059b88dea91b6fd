import type { FastifyInstance } from 'fastify';
import type { Logger } from '#runtime';
import { isProbe, routeNameOf } from '#service-kit';

/** A line for each request. Reads that succeed are most of them, and show only at the level `debug`. */
export function logRequests(fastify: FastifyInstance, logger: Logger): void {
  fastify.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { method } = request;
    const level = isProbe(request) || (method === 'GET' && status < 400) ? 'debug' : 'info';
    logger[level]({ method, route: routeNameOf(request), status, ms: Math.round(elapsedTime) }, 'Answered');
    done();
  });
}

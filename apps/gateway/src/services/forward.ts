import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { getGlobalDispatcher } from 'undici';
import {
  ACTOR_HEADER,
  allRoutes,
  IDEMPOTENCY_HEADER,
  MEMBER_HEADER,
  REPLAYED_HEADER,
  type Route,
  type ServiceName,
} from '#contracts';
import { Problem } from '#service-kit';
import { limited } from './body-limits';
import { type Services, unavailable } from './services';

const PASSED_ON = ['content-type', 'accept-language', IDEMPOTENCY_HEADER, ACTOR_HEADER, MEMBER_HEADER];
const PASSED_BACK = ['content-type', 'content-disposition', 'content-language', 'vary', REPLAYED_HEADER];

/** Hands each route to the service that owns it. The body goes on as it came. */
export function forwardRoutes(fastify: FastifyInstance, services: Services): void {
  void fastify.register((scope, _, done) => {
    scope.removeContentTypeParser('application/json');
    scope.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, bytes, parsed) =>
      parsed(null, bytes),
    );

    for (const route of allRoutes) {
      const { method, path, owner } = route;
      if (owner === 'gateway') continue;
      scope.route({
        method,
        url: path,
        exposeHeadRoute: false,
        handler: (request, reply) => forward(services, owner, route, request, reply),
      });
    }
    done();
  });
}

async function forward(
  services: Services,
  owner: ServiceName,
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  try {
    const response = await getGlobalDispatcher().request({
      origin: services.urlOf(owner),
      // As it came: normalising could turn it into a path that the guard never saw.
      path: request.url,
      method: route.method,
      headers: { ...Object.fromEntries(PASSED_ON.map((name) => [name, request.headers[name]])), ...services.headers },
      body: request.body instanceof Readable ? limited(request.body, route) : (request.body as Buffer | undefined),
      // The check of a large upload takes as long as it takes.
      headersTimeout: 0,
    });
    for (const name of PASSED_BACK) {
      if (name in response.headers) void reply.header(name, response.headers[name]);
    }
    return await reply.status(response.statusCode).send(response.body);
  } catch (error) {
    throw error instanceof Problem ? error : unavailable(owner, error);
  }
}

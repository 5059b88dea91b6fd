import { PassThrough, Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { getGlobalDispatcher } from 'undici';
import { ACTOR_HEADER, allRoutes, type Route, type ServiceName } from '#contracts';
import { type Services, unavailable } from './services';

/** Hands each route to the service that owns it. The gateway does not look into a body. */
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
  const passedOn = ['content-type', ACTOR_HEADER, ...Object.keys(route.headers?.shape ?? {})];
  try {
    const response = await getGlobalDispatcher().request({
      origin: services.urlOf(owner),
      // As it came: normalising could turn it into a path that the guard never saw.
      path: request.url,
      method: route.method,
      headers: { ...Object.fromEntries(passedOn.map((name) => [name, request.headers[name]])), ...services.headers },
      body: request.body instanceof Readable ? detach(request.body) : (request.body as Buffer | undefined),
      // The check of a large upload takes as long as it takes.
      headersTimeout: 0,
    });
    for (const name of ['content-type', 'content-disposition']) {
      if (name in response.headers) void reply.header(name, response.headers[name]);
    }
    return await reply.status(response.statusCode).send(response.body);
  } catch (error) {
    throw unavailable(owner, error);
  }
}

/** A service that refuses an upload stops reading it. That must not close the connection that carries the refusal. */
function detach(upload: Readable): Readable {
  const copy = upload.pipe(new PassThrough());
  copy.on('close', () => upload.unpipe().resume());
  // A sender that breaks off must not look like the end of a shorter file.
  upload.on('error', (error) => copy.destroy(error));
  return copy;
}

import type { FastifyInstance } from 'fastify';
import { ACTOR_HEADER, allRoutes, type Role } from '#contracts';
import { Problem } from '#service-kit';
import type { ApiKeys } from './api-keys';

const OPEN_TO_ALL = /^\/($|docs($|\/)|health\/)/;

/** Checks the key before a body is read, and names the caller for the services. A route that names no roles is for admins alone. */
export function guardRoutes(fastify: FastifyInstance, apiKeys: ApiKeys): void {
  const rolesByRoute = new Map(allRoutes.map(({ method, path, roles }) => [`${method} ${path}`, roles]));

  fastify.addHook('onRequest', async ({ method, routeOptions: { url }, headers }) => {
    const routeRoles = rolesByRoute.get(`${method} ${url ?? ''}`) ?? [];
    headers[ACTOR_HEADER] = 'anyone';
    if (url === undefined || OPEN_TO_ALL.test(url) || routeRoles === 'anyone') return;

    const secret = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
    if (secret === undefined) {
      throw new Problem('unauthenticated', 'header authorization: send "Bearer" and an API key');
    }
    const caller = await apiKeys.identify(secret);
    if (caller === undefined) {
      throw new Problem('unauthenticated', 'header authorization: the API key is unknown or revoked');
    }

    const { actor, roles } = caller;
    headers[ACTOR_HEADER] = encodeURIComponent(actor);
    const allowed: Role[] = ['admin', ...routeRoles];
    if (!roles.some((role) => allowed.includes(role))) {
      throw new Problem(
        'forbidden',
        `${method} ${url} needs the role ${allowed.join(' or ')}, and this key has ${roles.join(', ')}`,
      );
    }
  });
}

import type { FastifyInstance } from 'fastify';
import { allRoutes, type Role } from '#contracts';
import { Problem } from '#service-kit';
import type { ApiKeys } from './api-keys';

const OPEN_TO_ALL = /^\/($|docs($|\/)|health\/)/;

/** Checks the key before a body is read. A route that names no roles is for admins alone. */
export function guardRoutes(fastify: FastifyInstance, apiKeys: ApiKeys): void {
  const rolesByRoute = new Map(allRoutes.map(({ method, path, roles }) => [`${method} ${path}`, roles]));

  fastify.addHook('onRequest', async ({ method, routeOptions: { url }, headers }) => {
    if (url === undefined || OPEN_TO_ALL.test(url)) return;

    const secret = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
    if (secret === undefined) {
      throw new Problem('unauthenticated', 'header authorization: send "Bearer" and an API key');
    }
    const roles = await apiKeys.rolesOf(secret);
    if (roles === undefined) {
      throw new Problem('unauthenticated', 'header authorization: the API key is unknown or revoked');
    }

    const allowed: Role[] = ['admin', ...(rolesByRoute.get(`${method} ${url}`) ?? [])];
    if (!roles.some((role) => allowed.includes(role))) {
      throw new Problem(
        'forbidden',
        `${method} ${url} needs the role ${allowed.join(' or ')}, and this key has ${roles.join(', ')}`,
      );
    }
  });
}

import { randomBytes } from 'node:crypto';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { allRoutes, type NamedRoute, type Role } from '#contracts';

export interface Caller {
  readonly actor: string;
  readonly roles: readonly Role[];
  readonly programIds?: string[] | null;
  readonly keyId?: string | null;
  readonly sessionId?: string;
  /** A sign-in link that has not been used. */
  readonly isLink?: boolean;
  readonly member?: { readonly customerId: string; readonly applicantId: string | null } | null;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the guard, on every route that is not open to all. */
    caller?: Caller;
  }
}

export const Calling = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);

const routes = new Map(allRoutes.map((route) => [`${route.method} ${route.path}`, route]));

export function routeOf({ method, routeOptions }: FastifyRequest): NamedRoute | undefined {
  return routes.get(`${method} ${routeOptions.url ?? ''}`);
}

export function newSecret(): string {
  return `setsuden_${randomBytes(32).toString('base64url')}`;
}

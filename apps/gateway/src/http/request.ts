import type { ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { allRoutes, type NamedRoute } from '#contracts';

const routes = new Map(allRoutes.map((route) => [`${route.method} ${route.path}`, route]));

/** Undefined for what is no part of the API: the console, the documents and the probes. */
export function routeOf({ method, routeOptions }: FastifyRequest): NamedRoute | undefined {
  return routes.get(`${method} ${routeOptions.url ?? ''}`);
}

export function requestOf(context: ExecutionContext): FastifyRequest {
  return context.switchToHttp().getRequest();
}

export function replyOf(context: ExecutionContext): FastifyReply {
  return context.switchToHttp().getResponse();
}

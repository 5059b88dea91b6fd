import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Observable } from 'rxjs';
import { mostBytesOf, type Route } from '#contracts';
import { parseBody, takeBody } from '#service-kit';
import { fileTooLarge } from './body-limits';
import { requestOf, routeOf } from './request';

/**
 * Takes a request's body, within its route's limits. A file stays an unread stream. JSON is parsed for the gateway's own
 * routes, and kept as bytes for a service's.
 */
@Injectable()
export class BodyInterceptor implements NestInterceptor {
  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const request = requestOf(context);
    const route = routeOf(request);
    if (route !== undefined && route.method !== 'GET') request.body = await bodyFor(route, request);
    return next.handle();
  }
}

async function bodyFor(route: Route, request: FastifyRequest): Promise<unknown> {
  const most = mostBytesOf(route);
  if (route.streams && Number(request.headers['content-length'] ?? 0) > most.file) throw fileTooLarge(route);
  const body = await takeBody(request, most.json);
  return route.owner === 'gateway' ? parseBody(body) : body;
}

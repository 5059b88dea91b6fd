import type { Readable } from 'node:stream';
import {
  BadRequestException,
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  type OnModuleInit,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Observable } from 'rxjs';
import { allRoutes, mostBytesOf, type Route } from '#contracts';
import { jsonTooLarge, mediaTypeOf, parseJsonBody, Problem } from '#service-kit';
import { fileTooLarge, limited } from './body-limits';
import { requestOf, routeOf } from './request';

const FILE_TYPES = new Set(allRoutes.flatMap(({ streams = [] }) => streams));

/**
 * Takes a request's body, within its route's limits. A file stays an unread stream. JSON is parsed for the gateway's own
 * routes, and kept as bytes for a service's.
 */
@Injectable()
export class BodyInterceptor implements NestInterceptor, OnModuleInit {
  constructor(private readonly host: HttpAdapterHost) {}

  /** Fastify would read a body before the guards run, and so from anybody. Told that there is none, it leaves it to us. */
  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    for (const method of fastify.supportedMethods)
      fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const request = requestOf(context);
    const route = routeOf(request);
    if (route !== undefined && route.method !== 'GET') request.body = await takeBody(request, route);
    return next.handle();
  }
}

async function takeBody(request: FastifyRequest, route: Route): Promise<unknown> {
  const { headers, raw } = request;
  const announcedBytes = Number(headers['content-length'] ?? 0);
  const most = mostBytesOf(route);
  if (route.streams && announcedBytes > most.file) throw fileTooLarge(route);

  const isEmpty = announcedBytes === 0 && headers['transfer-encoding'] === undefined;
  if (isEmpty && headers['content-type'] === undefined) return undefined;
  if (FILE_TYPES.has(mediaTypeOf(request))) return raw;
  if (mediaTypeOf(request) !== 'application/json') throw new UnsupportedMediaTypeException();

  if (announcedBytes > most.json) throw jsonTooLarge(most.json);
  const bytes = await readAll(limited(raw, most.json, () => jsonTooLarge(most.json)));
  return route.owner === 'gateway' ? parseJsonBody(bytes.toString()) : bytes;
}

async function readAll(body: Readable): Promise<Buffer> {
  try {
    return Buffer.concat((await body.toArray()) as Buffer[]);
  } catch (error) {
    throw error instanceof Problem ? error : new BadRequestException();
  }
}

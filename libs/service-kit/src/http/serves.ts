import { Readable } from 'node:stream';
import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  Header,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { ACTOR_HEADER, type Operation } from '#contracts';
import { check, type Fault } from '#domain';
import { refuseIfAny } from './problem';
import { unsupportedMediaType } from './problem-filter';

const OPERATION = Symbol('operation');

/** Marks a controller's method as the handler of an operation in `#contracts`. */
export function Serves(operation: Operation): MethodDecorator {
  return applyDecorators(
    RequestMapping({ path: operation.path, method: RequestMethod[operation.method] }),
    HttpCode(operation.status ?? 200),
    SetMetadata(OPERATION, operation),
    ...(operation.answersWith
      ? [Header('content-type', operation.answersWith.replace(/^text\/.*/, '$&; charset=utf-8'))]
      : []),
  );
}

/** The request, checked against its operation: an `InputOf<typeof operation>`. */
export const Input = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const operation = Reflect.getMetadata(OPERATION, context.getHandler()) as Operation;
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const isStreamed = request.body instanceof Readable;
  if (isStreamed && !operation.streams?.includes(mediaTypeOf(request))) {
    throw unsupportedMediaType(request, operation.streams);
  }

  const faults: Fault[] = [];
  function take<Value>(schema: z.ZodType<Value> | undefined, value: unknown, where: string): Value | undefined {
    const checked = schema && check(schema, value);
    for (const { place, reason } of checked?.faults ?? []) {
      faults.push({ place: where === 'body' && place !== '' ? place : `${where} ${place}`.trim(), reason });
    }
    return checked?.value;
  }

  const input = {
    ...take(operation.params, request.params, 'path parameter'),
    ...take(operation.query, request.query, 'query parameter'),
    ...take(operation.headers, request.headers, 'header'),
    body: isStreamed ? undefined : take(operation.body, request.body, 'body'),
  };
  refuseIfAny('invalid-request', faults);
  return input;
});

export interface StreamedBody {
  readonly mediaType: string;
  readonly bytes: Readable;
}

/** The body of a request in one of its operation's `streams` types, unread. Otherwise undefined. */
export const BodyStream = createParamDecorator((_: unknown, context: ExecutionContext): StreamedBody | undefined => {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  return request.body instanceof Readable ? { mediaType: mediaTypeOf(request), bytes: request.body } : undefined;
});

/** Who is calling, as histories record it. */
export const Actor = createParamDecorator((_: unknown, context: ExecutionContext): string => {
  const actor = context.switchToHttp().getRequest<FastifyRequest>().headers[ACTOR_HEADER];
  return decodeURIComponent(String(actor ?? 'gateway'));
});

function mediaTypeOf({ headers }: FastifyRequest): string {
  return (headers['content-type'] ?? '').replace(/;.*/, '').trim().toLowerCase();
}

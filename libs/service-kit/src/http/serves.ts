import { Readable } from 'node:stream';
import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Operation } from '#contracts';
import { type Fault, faultsOf } from '#domain';
import { refuseIfAny } from './problem';
import { unsupportedMediaType } from './problem-filter';

const OPERATION = Symbol('operation');

/** Marks a controller's method as the handler of an operation in `#contracts`. */
export function Serves(operation: Operation): MethodDecorator {
  return applyDecorators(
    RequestMapping({ path: operation.path, method: RequestMethod[operation.method] }),
    HttpCode(operation.status ?? 200),
    SetMetadata(OPERATION, operation),
  );
}

/** The request, checked against its operation: an `InputOf<typeof operation>`. */
export const Input = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const operation = Reflect.getMetadata(OPERATION, context.getHandler()) as Operation;
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const isStreamed = request.body instanceof Readable;
  if (isStreamed && operation.streams === undefined) throw unsupportedMediaType(request);

  const faults: Fault[] = [];
  function check<Value>(schema: z.ZodType<Value> | undefined, value: unknown, where: string): Value | undefined {
    const parsed = schema?.safeParse(value, {
      error: ({ input }) => (input === undefined ? 'is required' : undefined),
    });
    for (const { place, reason } of parsed?.error ? faultsOf(parsed.error) : []) {
      faults.push({ place: where === 'body' && place !== '' ? place : `${where} ${place}`.trim(), reason });
    }
    return parsed?.data;
  }

  const input = {
    ...check(operation.params, request.params, 'path parameter'),
    ...check(operation.query, request.query, 'query parameter'),
    ...check(operation.headers, request.headers, 'header'),
    body: isStreamed ? undefined : check(operation.body, request.body, 'body'),
  };
  refuseIfAny('invalid-request', faults);
  return input;
});

/** The body of a request in one of its operation's `streams` types, unread. Otherwise undefined. */
export const BodyStream = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const { body } = context.switchToHttp().getRequest<FastifyRequest>();
  return body instanceof Readable ? body : undefined;
});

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
import { z } from 'zod';
import {
  ACTOR_HEADER,
  CUSTOMER_HEADER,
  IDEMPOTENCY_HEADER,
  MAKERS_HEADER,
  MEMBER_HEADER,
  type MemberAccess,
  type Operation,
  postHeadersSchema,
  type Signer,
} from '#contracts';
import { check, type Fault, type Place } from '#domain';
import { phrase } from './phrases';
import { Problem, refuseIfAny } from './problem';
import { unsupportedMediaType } from './problem-filter';

declare module 'fastify' {
  interface FastifyRequest {
    signedBytes?: Buffer;
  }
}

const OPERATION = Symbol('operation');

/** Marks a controller's method as the handler of an operation in `#contracts`. */
export function Serves(operation: Operation): MethodDecorator {
  return applyDecorators(
    RequestMapping({ path: operation.path, method: RequestMethod[operation.method] }),
    HttpCode(operation.status ?? 200),
    SetMetadata(OPERATION, operation),
    // A picture's handler knows which kind it has.
    ...(operation.answersWith && operation.answersWith !== 'image/*'
      ? [Header('content-type', operation.answersWith.replace(/^text\/.*/, '$&; charset=utf-8'))]
      : []),
  );
}

export function servesOperation(context: ExecutionContext): boolean {
  return Reflect.hasMetadata(OPERATION, context.getHandler());
}

export function operationOf(context: ExecutionContext): Operation {
  return Reflect.getMetadata(OPERATION, context.getHandler()) as Operation;
}

export function idempotencyKeyOf({ method, headers }: FastifyRequest): string | undefined {
  if (method !== 'POST') return undefined;
  const { value, faults } = check(postHeadersSchema, headers);
  refuseIfAny(
    'invalid-request',
    faults.map(({ place, reason }) => ({ place: phrase('header', { field: place }), reason })),
  );
  return value?.[IDEMPOTENCY_HEADER];
}

const compiledBodies = new WeakMap<z.ZodType, z.ZodType>();

/** A body may hold thousands of items. Its faults are found by the schema as it was. */
function compiled(schema: z.ZodType | undefined): z.ZodType | undefined {
  if (schema !== undefined && !compiledBodies.has(schema)) compiledBodies.set(schema, z.compile(schema));
  return schema && compiledBodies.get(schema);
}

/** The request, checked against its operation: an `InputOf<typeof operation>`. */
export const Input = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const operation = operationOf(context);
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const isStreamed = request.body instanceof Readable;
  if (isStreamed && !operation.streams?.includes(mediaTypeOf(request))) {
    throw unsupportedMediaType(request, operation.streams);
  }

  const faults: Fault[] = [];
  function take<Value>(
    schema: z.ZodType<Value> | undefined,
    value: unknown,
    placeOf: (field: string) => Place,
  ): Value | undefined {
    const checked = schema && check(schema, value);
    for (const { place, reason } of checked?.faults ?? []) {
      faults.push({ place: placeOf(place), reason });
    }
    return checked?.value;
  }

  const input = {
    ...take(operation.params, request.params, (field) => phrase('path-parameter', { field })),
    ...take(operation.query, request.query, (field) => phrase('query-parameter', { field })),
    ...(operation.isStaged && { [IDEMPOTENCY_HEADER]: idempotencyKeyOf(request) }),
    body: isStreamed
      ? undefined
      : take(compiled(operation.body), request.body ?? undefined, (field) => field || phrase('body')),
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
export const Actor = createParamDecorator((_: unknown, context: ExecutionContext): string =>
  actorOf(context.switchToHttp().getRequest<FastifyRequest>()),
);

/** The same with the makers of their key, on a route that `takesTwoPeople`. */
export const CurrentSigner = createParamDecorator((_: unknown, context: ExecutionContext): Signer => {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const makers = request.headers[MAKERS_HEADER];
  return {
    by: actorOf(request),
    ...(typeof makers === 'string' && { makers: JSON.parse(decodeURIComponent(makers)) as string[] }),
  };
});

export function actorOf({ headers }: FastifyRequest): string {
  return decodeURIComponent(String(headers[ACTOR_HEADER] ?? 'gateway'));
}

/** What the member who is calling may see of the contract in the path, which the gateway has found to be theirs. */
export const CurrentMember = createParamDecorator((_: unknown, context: ExecutionContext): MemberAccess => {
  const access = context.switchToHttp().getRequest<FastifyRequest>().headers[MEMBER_HEADER];
  if (typeof access !== 'string') throw new Problem('forbidden', phrase('members-only'));
  return JSON.parse(decodeURIComponent(access)) as MemberAccess;
});

/** Which customer the calling member is. */
export const CurrentCustomer = createParamDecorator((_: unknown, context: ExecutionContext): string => {
  const customerId = context.switchToHttp().getRequest<FastifyRequest>().headers[CUSTOMER_HEADER];
  if (typeof customerId !== 'string') throw new Problem('forbidden', phrase('members-only'));
  return decodeURIComponent(customerId);
});

export interface SignedBody {
  readonly bytes: Buffer;
  readonly signature: string;
}

/** For an operation that is `signedIn` a header: its JSON as it came, and that header. */
export const Signed = createParamDecorator((_: unknown, context: ExecutionContext): SignedBody => {
  const { signedBytes = Buffer.alloc(0), headers } = context.switchToHttp().getRequest<FastifyRequest>();
  return { bytes: signedBytes, signature: String(headers[operationOf(context).signedIn ?? ''] ?? '') };
});

export function mediaTypeOf({ headers }: FastifyRequest): string {
  return (headers['content-type'] ?? '').replace(/;.*/, '').trim().toLowerCase();
}

import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Role } from '#contracts';
import { requestOf } from '../http/request';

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
    /** Set by `AuthenticationGuard`, on every route that is not open to all. */
    caller?: Caller;
  }
}

export const CurrentCaller = createParamDecorator((_: unknown, context: ExecutionContext) => requestOf(context).caller);

export function bearerOf({ headers }: FastifyRequest): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
}

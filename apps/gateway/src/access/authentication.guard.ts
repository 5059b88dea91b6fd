import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { ACTOR_HEADER, CUSTOMER_HEADER, MAKERS_HEADER, MEMBER_HEADER, SESSION_COOKIE } from '#contracts';
import { Database } from '#database';
import { isProbe, Problem } from '#service-kit';
import { replyOf, requestOf, routeOf } from '../http/request';
import { phrase } from '../phrases';
import { ApiKeysService } from './api-keys.service';
import { bearerOf, type Caller } from './caller';
import { Public, type PublicOptions } from './public';
import { RateLimits } from './rate-limits';
import { SessionStore } from './session.store';

/** Finds out who is calling, holds them to their rate, and names them for the other guards and for the services. */
@Injectable()
export class AuthenticationGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly database: Database,
    private readonly apiKeys: ApiKeysService,
    private readonly sessions: SessionStore,
    private readonly rateLimits: RateLimits,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = requestOf(context);
    // Whatever the caller has put there.
    request.headers[ACTOR_HEADER] = 'anyone';
    request.headers[MAKERS_HEADER] = undefined;
    request.headers[MEMBER_HEADER] = undefined;
    request.headers[CUSTOMER_HEADER] = undefined;

    const { isPublic, isRateLimited } = this.policyOf(context);
    const caller = isPublic ? undefined : await this.identify(request);
    const overLimit = isRateLimited ? await this.rateLimits.count(caller, replyOf(context)) : undefined;
    if (overLimit !== undefined) throw overLimit;
    if (isPublic) return true;

    if (caller === undefined) {
      throw new Problem(
        'unauthenticated',
        bearerOf(request) === undefined ? phrase('credential-missing') : phrase('credential-invalid'),
      );
    }
    if (caller.isLink === true && routeOf(request)?.operationId !== 'redeemSignInLink') {
      throw new Problem('unauthenticated', phrase('link-is-no-credential'));
    }
    request.caller = caller;
    request.headers[ACTOR_HEADER] = encodeURIComponent(caller.actor);
    if (caller.member) request.headers[CUSTOMER_HEADER] = encodeURIComponent(caller.member.customerId);
    if (routeOf(request)?.takesTwoPeople) {
      request.headers[MAKERS_HEADER] = encodeURIComponent(JSON.stringify(await this.apiKeys.makersOf(caller.actor)));
    }
    return true;
  }

  private policyOf(context: ExecutionContext): { isPublic: boolean; isRateLimited: boolean } {
    const request = requestOf(context);
    // A probe that was refused would have the gateway restarted, or taken out of service.
    if (isProbe(request)) return { isPublic: true, isRateLimited: false };
    const marked = this.reflector.get<PublicOptions | undefined>(Public, context.getClass());
    return marked
      ? { isPublic: true, ...marked }
      : { isPublic: routeOf(request)?.roles === 'anyone', isRateLimited: true };
  }

  private async identify(request: FastifyRequest): Promise<Caller | undefined> {
    const [bearer, cookie] = [bearerOf(request), request.cookies[SESSION_COOKIE]];
    if (bearer !== undefined) {
      return (await this.apiKeys.identify(bearer)) ?? this.sessions.identify(this.database, bearer);
    }
    return cookie === undefined ? undefined : this.sessions.identify(this.database, cookie);
  }
}

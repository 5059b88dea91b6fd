import { Inject, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { identityOf } from '#contracts';
import { Problem, SETTINGS } from '#service-kit';
import { routeOf } from '../http/request';
import { phrase } from '../phrases';
import type { Settings } from '../settings';
import type { Caller } from './caller';

/** Counts each caller's requests, and those without a valid credential by address. Each replica counts its own. */
@Injectable()
export class RateLimits {
  private readonly limiters: Record<'staff' | 'member' | 'anonymous', RateLimiterMemory>;

  constructor(@Inject(SETTINGS) settings: Settings) {
    const perMinute = (points: number): RateLimiterMemory => new RateLimiterMemory({ points, duration: 60 });
    this.limiters = {
      staff: perMinute(settings.SETSUDEN_STAFF_REQUESTS_PER_MINUTE),
      member: perMinute(settings.SETSUDEN_MEMBER_REQUESTS_PER_MINUTE),
      anonymous: perMinute(settings.SETSUDEN_ANONYMOUS_REQUESTS_PER_MINUTE),
    };
  }

  /** Resolves to the refusal, if this request is one too many. */
  async count(caller: Caller | undefined, reply: FastifyReply): Promise<Problem | undefined> {
    // A server that signs what it sends speaks for all members, from a few addresses.
    const isAnonymous = caller === undefined && routeOf(reply.request)?.signedIn === undefined;
    const limiter = this.limiters[isAnonymous ? 'anonymous' : caller?.member ? 'member' : 'staff'];
    try {
      await limiter.consume(caller === undefined ? reply.request.ip : identityOf(caller.actor));
      return undefined;
    } catch (error) {
      if (!(error instanceof RateLimiterRes)) throw error;
      const seconds = Math.max(Math.ceil(error.msBeforeNext / 1000), 1);
      void reply.header('retry-after', seconds);
      return new Problem('too-many-requests', phrase('rate-limit-reached', { most: limiter.points, seconds }));
    }
  }
}

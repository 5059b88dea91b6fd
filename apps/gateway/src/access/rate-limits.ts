import type { FastifyReply } from 'fastify';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { identityOf } from '#contracts';
import { Problem } from '#service-kit';
import type { GatewaySettings } from '../settings';
import type { Caller } from './caller';

/** Counts each caller's requests, and those without a valid credential by address. Each replica counts its own. */
export class RateLimits {
  private readonly limiters: Record<'staff' | 'member' | 'anonymous', RateLimiterMemory>;

  constructor(settings: GatewaySettings) {
    const perMinute = (points: number): RateLimiterMemory => new RateLimiterMemory({ points, duration: 60 });
    this.limiters = {
      staff: perMinute(settings.SETSUDEN_STAFF_REQUESTS_PER_MINUTE),
      member: perMinute(settings.SETSUDEN_MEMBER_REQUESTS_PER_MINUTE),
      anonymous: perMinute(settings.SETSUDEN_ANONYMOUS_REQUESTS_PER_MINUTE),
    };
  }

  async count(caller: Caller | undefined, reply: FastifyReply): Promise<void> {
    const limiter = this.limiters[caller === undefined ? 'anonymous' : caller.member ? 'member' : 'staff'];
    try {
      await limiter.consume(caller === undefined ? reply.request.ip : identityOf(caller.actor));
    } catch (error) {
      if (!(error instanceof RateLimiterRes)) throw error;
      const seconds = Math.max(Math.ceil(error.msBeforeNext / 1000), 1);
      void reply.header('retry-after', seconds);
      throw new Problem('too-many-requests', `the limit is ${limiter.points} requests a minute; wait ${seconds} s`);
    }
  }
}

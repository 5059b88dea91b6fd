import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { INTERNAL_TOKEN_HEADER } from '#contracts';
import type { AppSettings } from '../settings';
import { SETTINGS } from '../tokens';
import { phrase } from './phrases';
import { Problem } from './problem';
import { isSameSecret } from './secrets';

/** A service believes what a request says of its caller, so it takes requests from the gateway alone. */
@Injectable()
export class GatewayOnlyGuard implements CanActivate {
  constructor(@Inject(SETTINGS) private readonly settings: AppSettings) {}

  canActivate(context: ExecutionContext): true {
    const token = context.switchToHttp().getRequest<FastifyRequest>().headers[INTERNAL_TOKEN_HEADER];
    if (typeof token === 'string' && isSameSecret(token, this.settings.SETSUDEN_INTERNAL_TOKEN)) return true;
    throw new Problem('unauthenticated', phrase('gateway-only'));
  }
}

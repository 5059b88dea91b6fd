import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import { Problem, SETTINGS } from '#service-kit';
import { requestOf } from '../http/request';
import { phrase } from '../phrases';
import type { Settings } from '../settings';
import { bearerOf } from './caller';

/** A browser sends its cookie along with another site's forms too, so a session makes changes only from our pages. */
@Injectable()
export class OriginGuard implements CanActivate {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  canActivate(context: ExecutionContext): boolean {
    const request = requestOf(context);
    if (request.caller === undefined || request.method === 'GET' || bearerOf(request) !== undefined) return true;
    const { origin } = new URL(this.settings.SETSUDEN_PUBLIC_URL ?? `${request.protocol}://${request.host}`);
    if (request.headers.origin !== origin) throw new Problem('forbidden', phrase('foreign-origin', { origin }));
    return true;
  }
}

import type { CookieSerializeOptions } from '@fastify/cookie';
import { Inject, Injectable } from '@nestjs/common';
import { SETTINGS } from '#service-kit';
import type { Settings } from '../settings';

/** A working day. Roles are read at the sign-in, so a change at the provider counts by then. */
export const SESSION_SECONDS = 8 * 3600;

/** How the gateway sets its cookies. */
@Injectable()
export class Cookies {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  options(path: string, maxAge: number): CookieSerializeOptions {
    return {
      path,
      maxAge,
      httpOnly: true,
      sameSite: 'lax',
      secure: /^https:/i.test(this.settings.SETSUDEN_PUBLIC_URL ?? ''),
    };
  }
}

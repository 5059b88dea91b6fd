import type { CookieSerializeOptions } from '@fastify/cookie';

/** A working day. Roles are read at the sign-in, so a change at the provider counts by then. */
export const SESSION_SECONDS = 8 * 3600;

/** How the gateway sets its cookies. */
export class Cookies {
  constructor(private readonly publicUrl: string | undefined) {}

  options(path: string, maxAge: number): CookieSerializeOptions {
    return { path, maxAge, httpOnly: true, sameSite: 'lax', secure: /^https:/i.test(this.publicUrl ?? '') };
  }
}

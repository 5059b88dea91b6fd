import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { createSignInLink, redeemSignInLink, type ResponseOf, SESSION_COOKIE } from '#contracts';
import { Problem, Serves } from '#service-kit';
import { type Caller, Calling } from '../access/caller';
import { Sessions } from '../access/sessions';
import { Cookies, SESSION_SECONDS } from './cookies';

const LINK_SECONDS = 3600;

/** The way into the console where there is no provider. A link is a short session, whose secret changes when it is used. */
@Controller()
export class LinksController {
  constructor(
    private readonly sessions: Sessions,
    private readonly cookies: Cookies,
  ) {}

  @Serves(createSignInLink)
  async create(@Calling() caller: Caller): Promise<ResponseOf<typeof createSignInLink>> {
    // Or a session could renew itself for ever.
    if (caller.sessionId !== undefined) throw new Problem('forbidden', 'only an API key can make a sign-in link');
    const { secret, expiresAt } = await this.sessions.open(caller, LINK_SECONDS, { isLink: true });
    // After the #, it reaches no server's log.
    return { path: `/#sign-in=${secret}`, secret, expiresAt };
  }

  @Serves(redeemSignInLink)
  async redeem(
    @Calling() { sessionId }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ResponseOf<typeof redeemSignInLink>> {
    const session = await this.sessions.redeem(sessionId, SESSION_SECONDS);
    if (session === undefined) throw new Problem('forbidden', 'this is not the secret of an unused sign-in link');
    void reply.setCookie(SESSION_COOKIE, session.secret, this.cookies.options('/', SESSION_SECONDS));
    return { expiresAt: session.expiresAt };
  }
}

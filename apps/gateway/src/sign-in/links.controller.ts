import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { createSignInLink, redeemSignInLink, type ResponseOf, SESSION_COOKIE } from '#contracts';
import { Database } from '#database';
import { Problem, Serves } from '#service-kit';
import { type Caller, CurrentCaller } from '../access/caller';
import { SessionStore } from '../access/session.store';
import { phrase } from '../phrases';
import { Cookies, SESSION_SECONDS } from './cookies';

const LINK_SECONDS = 3600;

/** The way into the console where there is no provider. A link is a short session, whose secret changes when it is used. */
@Controller()
export class LinksController {
  constructor(
    private readonly database: Database,
    private readonly sessions: SessionStore,
    private readonly cookies: Cookies,
  ) {}

  @Serves(createSignInLink)
  async create(@CurrentCaller() caller: Caller): Promise<ResponseOf<typeof createSignInLink>> {
    // Or a session could renew itself for ever.
    if (caller.sessionId !== undefined) throw new Problem('forbidden', phrase('link-needs-api-key'));
    const { secret, expiresAt } = await this.sessions.open(this.database, caller, LINK_SECONDS, { isLink: true });
    // After the #, it reaches no server's log.
    return { path: `/#sign-in=${secret}`, secret, expiresAt };
  }

  @Serves(redeemSignInLink)
  async redeem(
    @CurrentCaller() { sessionId }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ResponseOf<typeof redeemSignInLink>> {
    const session =
      sessionId === undefined ? undefined : await this.sessions.redeem(this.database, sessionId, SESSION_SECONDS);
    if (session === undefined) throw new Problem('forbidden', phrase('no-unused-link'));
    void reply.setCookie(SESSION_COOKIE, session.secret, this.cookies.options('/', SESSION_SECONDS));
    return { expiresAt: session.expiresAt };
  }
}

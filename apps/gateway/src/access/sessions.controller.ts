import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import {
  endSession,
  getCaller,
  type InputOf,
  listSessions,
  mintMemberToken,
  type ResponseOf,
  SESSION_COOKIE,
  type SessionView,
  signOut,
} from '#contracts';
import { Input, Serves } from '#service-kit';
import { Services } from '../services/services';
import { type Caller, Calling } from './caller';
import { Sessions } from './sessions';

@Controller()
export class SessionsController {
  constructor(
    private readonly sessions: Sessions,
    private readonly services: Services,
  ) {}

  @Serves(getCaller)
  async whoIs(@Calling() { actor, roles, programIds = null, member }: Caller): Promise<ResponseOf<typeof getCaller>> {
    return { actor, roles, programIds, contracts: member ? await this.services.tenuresOf(member.customerId) : [] };
  }

  @Serves(mintMemberToken)
  async mint(
    @Input() { body: { seconds, ...member } }: InputOf<typeof mintMemberToken>,
    @Calling() { keyId }: Caller,
  ): Promise<ResponseOf<typeof mintMemberToken>> {
    // Encoded, so that no customer's id can pass for a key's or a person's.
    const actor = `member ${encodeURIComponent(member.customerId)}`;
    const { id, secret, expiresAt } = await this.sessions.open({ actor, roles: ['member'], member, keyId }, seconds);
    return { id, secret, expiresAt };
  }

  @Serves(signOut)
  async signOut(
    @Calling() { sessionId }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ResponseOf<typeof signOut>> {
    if (sessionId !== undefined) await this.sessions.end(sessionId);
    void reply.clearCookie(SESSION_COOKIE, { path: '/' });
    return { wasSignedIn: sessionId !== undefined };
  }

  @Serves(listSessions)
  async list(): Promise<ResponseOf<typeof listSessions>> {
    return { items: await this.sessions.listStaff() };
  }

  @Serves(endSession)
  end(@Input() { sessionId }: InputOf<typeof endSession>): Promise<SessionView> {
    return this.sessions.end(sessionId);
  }
}

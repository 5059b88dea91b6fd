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
import { Database } from '#database';
import { found, Input, Serves } from '#service-kit';
import { phrase } from '../phrases';
import { ServicesClient } from '../services/services-client';
import { type Caller, CurrentCaller } from './caller';
import { SessionStore } from './session.store';

@Controller()
export class SessionsController {
  constructor(
    private readonly database: Database,
    private readonly sessions: SessionStore,
    private readonly services: ServicesClient,
  ) {}

  @Serves(getCaller)
  async whoIs(
    @CurrentCaller() { actor, roles, programIds = null, member }: Caller,
  ): Promise<ResponseOf<typeof getCaller>> {
    return { actor, roles, programIds, contracts: member ? await this.services.tenuresOf(member.customerId) : [] };
  }

  @Serves(mintMemberToken)
  async mint(
    @Input() { body: { seconds, ...member } }: InputOf<typeof mintMemberToken>,
    @CurrentCaller() { keyId }: Caller,
  ): Promise<ResponseOf<typeof mintMemberToken>> {
    // Encoded, so that no customer's id can pass for a key's or a person's.
    const actor = `member ${encodeURIComponent(member.customerId)}`;
    const { id, secret, expiresAt } = await this.sessions.open(
      this.database,
      { actor, roles: ['member'], member, keyId },
      seconds,
    );
    return { id, secret, expiresAt };
  }

  @Serves(signOut)
  async signOut(
    @CurrentCaller() { sessionId }: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ResponseOf<typeof signOut>> {
    if (sessionId !== undefined) await this.sessions.end(this.database, sessionId);
    void reply.clearCookie(SESSION_COOKIE, { path: '/' });
    return { wasSignedIn: sessionId !== undefined };
  }

  @Serves(listSessions)
  async list(): Promise<ResponseOf<typeof listSessions>> {
    return { items: await this.sessions.listStaff(this.database) };
  }

  @Serves(endSession)
  async end(@Input() { sessionId }: InputOf<typeof endSession>): Promise<SessionView> {
    return found(await this.sessions.end(this.database, sessionId), phrase('session-not-found', { sessionId }));
  }
}

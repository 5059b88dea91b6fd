import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import type { SessionView } from '#contracts';
import type { Sql } from '#database';
import { hashSecret } from '#service-kit';
import { apiKeyEntity } from './api-key.entity';
import type { Caller } from './caller';
import { newSecret } from './secrets';
import { sessionEntity, type StoredSession } from './session.entity';

export type OpenedSession = SessionView & { secret: string };

// Sessions go by the database's clock, which all replicas share.
const IN_SECONDS = (): string => `now() + :seconds * interval '1 second'`;
const VIEW = 'id, actor, roles, to_json(created_at) AS "createdAt", to_json(expires_at) AS "expiresAt"';

/** People's sign-ins and members' tokens. They are on record, not signed, so that each can be ended at once. */
@Injectable()
export class SessionStore {
  async identify(sql: Sql, secret: string): Promise<Caller | undefined> {
    const session = await live(sql)
      .andWhere({ secretHash: hashSecret(secret) })
      .getOne();
    if (session === null) return undefined;
    const { id: sessionId, keyId, isLink, actor, roles, member } = session;
    return { sessionId, keyId, isLink, actor, roles, member };
  }

  /** With `keyId`, it lasts no longer than that key. */
  async open(
    sql: Sql,
    { actor, roles, member = null, keyId = null }: Caller,
    seconds: number,
    { isLink = false } = {},
  ): Promise<OpenedSession> {
    await this.dropExpired(sql);
    const secret = newSecret();
    const inserted = await sql.entities
      .createQueryBuilder()
      .insert()
      .into(sessionEntity)
      .values({
        secretHash: hashSecret(secret),
        actor,
        roles: [...roles],
        member,
        keyId,
        isLink,
        expiresAt: IN_SECONDS,
      })
      .setParameters({ seconds })
      .returning(VIEW)
      .updateEntity(false)
      .execute();
    const [session] = inserted.raw as [SessionView];
    return { ...session, secret };
  }

  /** Turns a link into a session with another secret, once. */
  async redeem(sql: Sql, id: string, seconds: number): Promise<OpenedSession | undefined> {
    const secret = newSecret();
    const updated = await sql.entities
      .createQueryBuilder()
      .update(sessionEntity, { secretHash: hashSecret(secret), isLink: false, expiresAt: IN_SECONDS })
      .where({ id, isLink: true })
      .setParameters({ seconds })
      .returning(VIEW)
      .execute();
    const [session] = updated.raw as SessionView[];
    return session && { ...session, secret };
  }

  listStaff(sql: Sql): Promise<SessionView[]> {
    return live(sql).select(VIEW).andWhere('s.member IS NULL').orderBy('s.createdAt').getRawMany();
  }

  async end(sql: Sql, id: string): Promise<SessionView | undefined> {
    const deleted = await sql.entities
      .createQueryBuilder()
      .delete()
      .from(sessionEntity)
      .where({ id })
      .returning(VIEW)
      .execute();
    return (deleted.raw as SessionView[])[0];
  }

  async endThoseOf(sql: Sql, customerId: string): Promise<void> {
    await sql.entities
      .createQueryBuilder()
      .delete()
      .from(sessionEntity)
      .where(`member->>'customerId' = :customerId`, { customerId })
      .execute();
  }

  /** Without waiting for another request that is at it. */
  private dropExpired(sql: Sql): Promise<void> {
    return sql.run(
      'DELETE FROM sessions WHERE id IN (SELECT id FROM sessions WHERE expires_at < now() FOR UPDATE SKIP LOCKED)',
    );
  }
}

function live(sql: Sql): SelectQueryBuilder<StoredSession> {
  const endedKey = sql.entities
    .createQueryBuilder(apiKeyEntity, 'k')
    .select('1')
    .where('k.id = s.key_id AND (k.revokedAt IS NOT NULL OR k.expiresAt <= now())');
  return sql.entities
    .createQueryBuilder(sessionEntity, 's')
    .where(`s.expiresAt > now() AND NOT EXISTS (${endedKey.getQuery()})`);
}

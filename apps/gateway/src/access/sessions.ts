import type { SessionView } from '#contracts';
import type { Database } from '#database';
import { found, hashSecret } from '#service-kit';
import { type Caller, newSecret } from './caller';

const VIEW = 'id, actor, roles, to_json(created_at) AS created_at, to_json(expires_at) AS expires_at';
const IS_LIVE = `s.expires_at > now() AND NOT EXISTS (
  SELECT FROM api_keys k WHERE k.id = s.key_id AND (k.revoked_at IS NOT NULL OR k.expires_at <= now()))`;

/** People's sign-ins and members' tokens. They are on record, not signed, so that each can be ended at once. */
export class Sessions {
  constructor(private readonly database: Database) {}

  identify(secret: string): Promise<Caller | undefined> {
    return this.database.row(
      `SELECT id AS session_id, key_id, is_link, actor, roles, member FROM sessions s WHERE secret_hash = $1 AND ${IS_LIVE}`,
      [hashSecret(secret)],
    );
  }

  /** With `keyId`, it lasts no longer than that key. */
  async open(
    { actor, roles, member, keyId }: Caller,
    seconds: number,
    { isLink = false } = {},
  ): Promise<SessionView & { secret: string }> {
    const secret = newSecret();
    const session = await this.database.one<SessionView>(
      `WITH ended AS (
         DELETE FROM sessions WHERE id IN (SELECT id FROM sessions WHERE expires_at < now() FOR UPDATE SKIP LOCKED))
       INSERT INTO sessions (secret_hash, actor, roles, member, key_id, expires_at, is_link)
       VALUES ($1, $2, $3, $4, $5, now() + $6 * interval '1 second', $7) RETURNING ${VIEW}`,
      [hashSecret(secret), actor, roles, member, keyId, seconds, isLink],
    );
    return { ...session, secret };
  }

  /** Turns a link into a session with another secret, once. */
  async redeem(id: string | undefined, seconds: number): Promise<(SessionView & { secret: string }) | undefined> {
    const secret = newSecret();
    const session = await this.database.row<SessionView>(
      `UPDATE sessions SET secret_hash = $2, is_link = false, expires_at = now() + $3 * interval '1 second'
       WHERE id = $1 AND is_link RETURNING ${VIEW}`,
      [id, hashSecret(secret), seconds],
    );
    return session && { ...session, secret };
  }

  listStaff(): Promise<SessionView[]> {
    return this.database.rows(
      `SELECT ${VIEW} FROM sessions s WHERE member IS NULL AND ${IS_LIVE} ORDER BY s.created_at`,
    );
  }

  endThoseOf(customerId: string): Promise<void> {
    return this.database.run(`DELETE FROM sessions WHERE member->>'customerId' = $1`, [customerId]);
  }

  async end(id: string): Promise<SessionView> {
    const ended = await this.database.row<SessionView>(`DELETE FROM sessions WHERE id = $1 RETURNING ${VIEW}`, [id]);
    return found(ended, `session ${id}`);
  }
}

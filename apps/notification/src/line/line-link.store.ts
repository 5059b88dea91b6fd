import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { InputOf, previewLineMessages } from '#contracts';
import type { Sql } from '#database';
import type { IsoDate } from '#domain';
import { hashSecret } from '#service-kit';
import type { Delivery } from '../deliveries/delivery';
import { IS_ON_LINE, IS_STILL_ON_LINE } from '../reach/choice.store';

type Audience = Omit<InputOf<typeof previewLineMessages>['body'], 'kind'>;

/** Which LINE user is which customer. A customer has one user, and a user can look after several customers. */
@Injectable()
export class LineLinkStore {
  /** It outlasts LINE's link token, which has ten minutes, so that a webhook may come late. */
  async issueNonce(sql: Sql, customerId: string): Promise<string> {
    const nonce = randomBytes(24).toString('base64url');
    await sql.run(
      `INSERT INTO choices (customer_id, nonce_hash, nonce_expires_at) VALUES ($1, $2, now() + interval '1 hour')
       ON CONFLICT (customer_id) DO UPDATE SET (nonce_hash, nonce_expires_at) = (excluded.nonce_hash, excluded.nonce_expires_at)`,
      [customerId, hashSecret(nonce)],
    );
    return nonce;
  }

  /** Uses the nonce up. False if it is unknown or too old, or was used by another event. `at` is LINE's time. */
  async link(sql: Sql, nonce: string, userId: string, at: Date, now: Date): Promise<boolean> {
    await sql.run(
      `UPDATE choices SET line_user_id = $2, followed_at = $3, linked_at = $4, is_blocked = false, nonce_hash = NULL,
         channels = CASE WHEN 'line' = ANY(channels) THEN channels ELSE '{email,line}' END
       WHERE nonce_hash = $1 AND nonce_expires_at > now()`,
      [hashSecret(nonce), userId, at, now],
    );
    return sql.exists('SELECT FROM choices WHERE line_user_id = $1 AND followed_at = $2', [userId, at]);
  }

  /** Not a link that was made after `at`. */
  unlink(sql: Sql, userId: string, at: Date): Promise<void> {
    return sql.run('DELETE FROM choices WHERE line_user_id = $1 AND followed_at <= $2', [userId, at]);
  }

  /** LINE can deliver events twice and out of order, so the newest by its time holds. */
  markBlocked(sql: Sql, userId: string, isBlocked: boolean, at: Date): Promise<void> {
    return sql.run(
      'UPDATE choices SET is_blocked = $2, followed_at = $3 WHERE line_user_id = $1 AND followed_at <= $3',
      [userId, isBlocked, at],
    );
  }

  customersOf(sql: Sql, userId: string): Promise<string[]> {
    return sql.value('SELECT ARRAY (SELECT customer_id FROM choices WHERE line_user_id = $1)', [userId]);
  }

  /** The ids of those whose user has since blocked the account, unlinked it, or chosen mail alone. */
  async findUnreachable(sql: Sql, deliveries: readonly Delivery[]): Promise<Set<number>> {
    const rows = await sql.rows<{ id: number }>(
      `SELECT d.id FROM deliveries d JOIN notices n ON n.number = d.notice_number WHERE d.id = ANY($1) AND NOT ${IS_STILL_ON_LINE}`,
      [deliveries.map(({ id }) => id)],
    );
    return new Set(rows.map(({ id }) => id));
  }

  countCustomers(sql: Sql): Promise<Record<'linkedCustomers' | 'blockingCustomers', number>> {
    return sql.one(
      'SELECT count(line_user_id) AS linked_customers, count(*) FILTER (WHERE is_blocked) AS blocking_customers FROM choices',
    );
  }

  countSites(sql: Sql, programId: string, date: IsoDate, { areas, supplyPoints, consent }: Audience): Promise<number> {
    return sql.value(
      `SELECT count(*) FROM members m JOIN contracts c ON c.id = m.contract_id JOIN choices ch USING (customer_id)
       WHERE m.program_id = $1 AND (m.ends_on IS NULL OR m.ends_on > $2) AND ${IS_ON_LINE}
         AND ($3::text[] IS NULL OR left(supply_point, 2) = ANY($3)) AND ($4::text[] IS NULL OR supply_point = ANY($4))
         AND ($5::text IS NULL OR $5 = ANY(consents))`,
      [programId, date, areas, supplyPoints, consent],
    );
  }
}

import { Injectable } from '@nestjs/common';
import { type Channel, type DeliveryStatus, topics } from '#contracts';
import { Database, type Sql } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, Clock } from '#service-kit';
import { NOTICE_JSON, type NoticeRow, NOTICES, URGENT } from '../notices/notice';

export interface Parcel extends NoticeRow {
  readonly id: number;
  readonly recipient: string;
  readonly unsubscribeToken: string | null;
}

export interface Outcome {
  readonly parcel: Parcel;
  /** `queued` means that it is worth another try. */
  readonly status: Extract<DeliveryStatus, 'sent' | 'failed' | 'queued'>;
  readonly error?: string;
}

/** Longer than any attempt. After a crash, what was on its way is tried again when this has passed. */
export const LEASE = `interval '3 minutes'`;
export const IS_GIVEN_UP = `queued_at < now() - interval '3 days'`;

/** One second, then doubling up to ten minutes. */
export function retryAfter(failures: string): string {
  return `now() + least(2 ^ least(${failures}, 20), 600) * interval '1 second'`;
}

export function isDue(channel: Channel): string {
  return `d.status = 'queued' AND d.channel = '${channel}' AND d.next_attempt_at <= now()`;
}

/** The event has changed since the notice was made, or has ended by `$1` and can no longer be answered. */
const IS_STALE = `coalesce(n.event_revision < e.revision OR n.event_revision IS NOT NULL AND NOT e.is_cancelled AND e.ends_at <= $1, false)`;

@Injectable()
export class DeliveryQueue {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
  ) {}

  /** Leases what is due, calls first. All of it is fit to be sent this moment. */
  async take(channel: Channel, limit: number, recipient?: string): Promise<Parcel[]> {
    // An event that was cancelled a moment ago must not be called.
    await catchUpOn(this.bus, [topics.events]);
    const now = await this.clock.now();
    const taken = await this.database.rows<Parcel & { isStale: boolean }>(
      `WITH taken AS (
         UPDATE deliveries SET next_attempt_at = now() + ${LEASE} WHERE id = ANY (ARRAY (
           SELECT id FROM deliveries d WHERE ${isDue(channel)} AND ($3::text IS NULL OR recipient = $3)
           ORDER BY priority, next_attempt_at, id LIMIT $2 FOR UPDATE SKIP LOCKED))
         RETURNING *)
       SELECT d.id, recipient, unsubscribe_token, ${NOTICE_JSON}, ${IS_STALE} AS is_stale
       FROM ${NOTICES} JOIN taken d ON d.notice_number = n.number ORDER BY d.priority, d.id`,
      [now, limit, recipient],
    );
    // Where one is stale, so are all of its event.
    if (taken.some(({ isStale }) => isStale)) {
      await this.database.run(
        `UPDATE deliveries d SET status = 'expired' FROM ${NOTICES}
         WHERE d.status = 'queued' AND d.priority = ${URGENT} AND n.number = d.notice_number AND ${IS_STALE}`,
        [now],
      );
    }
    return taken.filter(({ isStale }) => !isStale);
  }

  /** One that was stopped or expired while it was on its way stays so, unless it arrived. */
  async record(sql: Sql, outcomes: readonly Outcome[]): Promise<void> {
    await sql.run(
      `UPDATE deliveries d SET
         status = CASE WHEN outcome.status <> 'queued' THEN outcome.status WHEN ${IS_GIVEN_UP} THEN 'failed' ELSE d.status END,
         attempts = attempts + 1,
         last_error = coalesce(left(outcome.error, 1000), last_error),
         sent_at = CASE WHEN outcome.status = 'sent' THEN $4::timestamptz END,
         next_attempt_at = ${retryAfter('attempts')}
       FROM unnest($1::bigint[], $2::text[], $3::text[]) AS outcome (id, status, error) WHERE d.id = outcome.id`,
      [
        outcomes.map(({ parcel }) => parcel.id),
        outcomes.map(({ status }) => status),
        outcomes.map(({ error }) => error?.replaceAll('\0', '')),
        await this.clock.now(sql),
      ],
    );
  }
}

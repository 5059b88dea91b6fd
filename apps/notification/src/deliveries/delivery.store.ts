import { Injectable } from '@nestjs/common';
import type { ChannelName, DeliveryStatus } from '#contracts';
import { insertRows, type Sql } from '#database';
import { inLanguage } from '#i18n';
import { URGENT } from '../notices/notice';
import { IS_SUPERSEDED, NOTICE_JSON, NOTICES, STARTS_AT } from '../notices/notice-sql';
import { withPage } from '../notices/pages';
import type { Attempt, Delivery, NewDelivery, Outcome, Parcel } from './delivery';
import { canWaitUntil } from './held.store';

/** Longer than any attempt. After a crash, what was on its way is tried again when this has passed. */
export const LEASE = `interval '3 minutes'`;
const IS_GIVEN_UP = `queued_at < now() - interval '3 days'`;

/** The event has changed since the notice was made, or by `$1` has ended, or has started and needs no reminder. */
export const IS_STALE = `coalesce(n.event_revision < e.revision OR n.event_revision IS NOT NULL AND NOT e.is_cancelled
  AND CASE n.kind WHEN 'reminder' THEN ${STARTS_AT} ELSE e.ends_at END <= $1, false)`;

/** It has failed, or its last attempt did and it is still queued or has expired. The index `failed_deliveries` has these. */
export const HAS_FAILED = `(d.status = 'failed' OR d.cause IS NOT NULL AND d.status IN ('queued', 'expired'))`;

/** During an upgrade, the release before records a failure without one. */
export const CAUSE = `CASE WHEN ${HAS_FAILED} THEN coalesce(d.cause, 'unknown') END`;

/** One second, then doubling up to ten minutes. */
export function retryAfter(failures: string): string {
  return `now() + least(2 ^ least(${failures}, 20), 600) * interval '1 second'`;
}

/** With each priority named, an index is not walked through all that is held. */
export function isDue(channel: ChannelName): string {
  return `d.status = 'queued' AND d.channel = '${channel}' AND d.priority IN (${URGENT}, ${URGENT + 1}) AND d.next_attempt_at <= now()`;
}

export interface Wanted {
  readonly channel: ChannelName;
  readonly limit: number;
  readonly recipient?: string;
}

export interface Moment {
  readonly now: Date;
  /** Set during quiet hours that bind the channel. */
  readonly quietUntil: Date | undefined;
}

export interface Leased extends Delivery {
  readonly isStale: boolean;
  readonly mustWait: boolean;
}

const IN_TURN = 'ORDER BY priority, next_attempt_at, id';

/** The deliveries as a queue. */
@Injectable()
export class DeliveryStore {
  add(sql: Sql, deliveries: readonly NewDelivery[]): Promise<void> {
    return insertRows(sql, 'deliveries', deliveries);
  }

  hasDue(sql: Sql, channel: ChannelName): Promise<boolean> {
    return sql.exists(`SELECT FROM deliveries d WHERE ${isDue(channel)}`);
  }

  /** Calls first, of those in no parcel. */
  leaseDue(sql: Sql, { channel, limit, recipient }: Wanted, moment: Moment): Promise<Leased[]> {
    const which = `id = ANY (ARRAY (
      SELECT id FROM deliveries d WHERE ${isDue(channel)} AND ($3::text IS NULL OR recipient = $3) AND parcel_id IS NULL
      ${IN_TURN} LIMIT $4 FOR UPDATE SKIP LOCKED))`;
    return lease(sql, moment, which, recipient, limit);
  }

  /** The parcel of the delivery whose turn it is, if that has been tried before. */
  nextParcel(sql: Sql, { channel, recipient }: Wanted): Promise<Omit<Parcel, 'deliveries'> | undefined> {
    return sql.row(
      `SELECT parcel_id AS id, parcelled_at AS packed_at FROM (
         SELECT * FROM deliveries d WHERE ${isDue(channel)} AND ($1::text IS NULL OR recipient = $1) ${IN_TURN} LIMIT 1) first
       WHERE parcel_id IS NOT NULL`,
      [recipient],
    );
  }

  leaseParcel(sql: Sql, parcelId: string, moment: Moment): Promise<Leased[]> {
    return lease(sql, moment, `parcel_id = $3 AND status = 'queued'`, parcelId);
  }

  pack(sql: Sql, parcels: readonly Parcel[]): Promise<void> {
    return sql.run(
      `UPDATE deliveries d SET parcel_id = packed.parcel_id, parcelled_at = now()
       FROM unnest($1::bigint[], $2::uuid[]) AS packed (id, parcel_id) WHERE d.id = packed.id`,
      [
        parcels.flatMap(({ deliveries }) => deliveries.map(({ id }) => id)),
        parcels.flatMap(({ id, deliveries }) => deliveries.map(() => id)),
      ],
    );
  }

  /** One that was stopped or expired while it was on its way stays so, unless it arrived. */
  record(sql: Sql, attempts: readonly Attempt[], now: Date): Promise<void> {
    return sql.run(
      `UPDATE deliveries d SET
         status = CASE WHEN outcome.status <> 'queued' THEN outcome.status WHEN ${IS_GIVEN_UP} THEN 'failed' ELSE d.status END,
         attempts = attempts + 1,
         cause = outcome.cause,
         last_error = coalesce(left(outcome.error, 1000), last_error),
         last_error_phrase = CASE WHEN outcome.error IS NULL THEN last_error_phrase ELSE outcome.phrase END,
         sent_at = CASE WHEN outcome.status = 'sent' THEN $6::timestamptz END,
         next_attempt_at = ${retryAfter('attempts')}
       FROM unnest($1::bigint[], $2::text[], $3::text[], $4::jsonb[], $5::text[]) AS outcome (id, status, error, phrase, cause)
       WHERE d.id = outcome.id`,
      [
        attempts.map(({ delivery }) => delivery.id),
        attempts.map(({ status }) => status),
        attempts.map(errorTextOf),
        attempts.map(errorPhraseOf),
        attempts.map(({ cause }) => cause ?? null),
        now,
      ],
    );
  }

  /** These, and every stale call: where one is stale, so are all of its event. */
  async expireStale(sql: Sql, ids: readonly Delivery['id'][], now: Date): Promise<void> {
    await sql.run(`UPDATE deliveries SET status = 'expired' WHERE id = ANY($1) AND status = 'queued'`, [ids]);
    await sql.run(
      `UPDATE deliveries d SET status = 'expired' FROM ${NOTICES}
       WHERE d.status = 'queued' AND d.priority = ${URGENT} AND n.number = d.notice_number AND ${IS_STALE}`,
      [now],
    );
  }

  /** Those that have failed stay so, and can no longer be sent again. */
  expireCalls(sql: Sql, eventKey: number, supplyPoints: readonly string[]): Promise<void> {
    return sql.run(
      `UPDATE deliveries SET status = ${queuedBecomes('expired')}, barred_by = coalesce(barred_by, 'leaving') FROM notices n
       WHERE n.event_key = $1 AND n.supply_point = ANY($2) AND notice_number = n.number AND priority = ${URGENT}
         AND status IN ('queued', 'failed')`,
      [eventKey, supplyPoints],
    );
  }

  /** What has gone stale meanwhile expires again when its turn comes. */
  requeueCalls(sql: Sql, eventKey: number, supplyPoints: readonly string[]): Promise<void> {
    return sql.run(
      `UPDATE deliveries SET status = CASE status WHEN 'expired' THEN 'queued' ELSE status END, barred_by = NULL, parcel_id = NULL
       FROM notices n JOIN events e ON e.key = n.event_key AND e.revision = n.event_revision
       WHERE n.event_key = $1 AND n.supply_point = ANY($2) AND notice_number = n.number AND NOT n.is_misaddressed
         AND status IN ('expired', 'failed') AND barred_by IS DISTINCT FROM 'lost-address'`,
      [eventKey, supplyPoints],
    );
  }

  stopMail(sql: Sql, programId: string, email: string): Promise<void> {
    return sql.run(
      `UPDATE deliveries d SET status = ${queuedBecomes('stopped')}, barred_by = 'lost-address'
       FROM notices n WHERE d.channel = 'email' AND lower(d.recipient) = lower($2)
         AND d.status IN ('queued', 'failed', 'expired') AND n.number = d.notice_number AND n.program_id = $1`,
      [programId, email],
    );
  }

  stopThoseOf(sql: Sql, noticeNumbers: readonly number[]): Promise<void> {
    return sql.run(`UPDATE deliveries SET status = 'stopped' WHERE notice_number = ANY($1) AND status = 'queued'`, [
      noticeNumbers,
    ]);
  }

  stopPosts(sql: Sql, webhookId: string): Promise<void> {
    return sql.run(
      `UPDATE deliveries SET status = 'stopped' WHERE status = 'queued' AND channel = 'webhook' AND recipient = $1`,
      [webhookId],
    );
  }

  /** Also those whose turn never came, behind a batch that kept failing. */
  giveUpOldPosts(sql: Sql, webhookId: string, outcome: Outcome): Promise<void> {
    return sql.run(
      `UPDATE deliveries SET status = 'failed', cause = 'endpoint-failed', last_error = $2, last_error_phrase = $3
       WHERE status = 'queued' AND channel = 'webhook' AND recipient = $1 AND ${IS_GIVEN_UP}`,
      [webhookId, errorTextOf(outcome), errorPhraseOf(outcome)],
    );
  }
}

/** `which` has its values from `$3` on. What has had to wait may have been overtaken by its own correction. */
async function lease(sql: Sql, { now, quietUntil }: Moment, which: string, ...values: unknown[]): Promise<Leased[]> {
  const leased = await sql.rows<Leased>(
    `WITH taken AS (UPDATE deliveries SET next_attempt_at = now() + ${LEASE} WHERE ${which} RETURNING *)
     SELECT d.id, recipient, unsubscribe_token, notice_number, n.event_key, ${NOTICE_JSON},
       ${IS_STALE} OR (d.attempts > 0 AND d.channel <> 'webhook' AND ${IS_SUPERSEDED}) AS is_stale,
       $2::timestamptz IS NOT NULL AND ${canWaitUntil('$2')} AS must_wait
     FROM ${NOTICES} JOIN taken d ON d.notice_number = n.number ORDER BY d.priority, d.id`,
    [now, quietUntil, ...values],
  );
  for (const { notice } of leased) withPage(notice);
  return leased;
}

function queuedBecomes(status: DeliveryStatus): string {
  return `CASE status WHEN 'queued' THEN '${status}' ELSE status END`;
}

function errorTextOf({ error }: Outcome): string | null {
  return error === undefined ? null : inLanguage(error, 'en').replaceAll('\0', '');
}

function errorPhraseOf({ error }: Outcome): string | null {
  return typeof error === 'object' ? JSON.stringify(error) : null;
}

import { Injectable } from '@nestjs/common';
import type { FailureFilter, FailureGroup, RedeliveryCounts } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { IsoDate } from '#domain';
import type { Sample } from '#service-kit';
import { hasAddressOn } from '../members/member.store';
import { IS_SUPERSEDED } from '../notices/notice-sql';
import { IS_STILL_ON_LINE } from '../reach/choice.store';
import { CAUSE, HAS_FAILED, IS_STALE } from './delivery.store';

const FAILURES = 'deliveries d JOIN notices n ON n.number = d.notice_number LEFT JOIN events e ON e.key = n.event_key';

/** Of a failed delivery at `$1`, which is the day `$2`. */
const PROSPECT = `CASE
  WHEN d.barred_by = 'leaving' OR n.is_misaddressed OR ${IS_STALE} OR ${IS_SUPERSEDED}
    OR d.channel = 'line' AND EXISTS (SELECT FROM deliveries WHERE notice_number = n.number AND channel = 'email' AND status IN ('queued', 'sent'))
    THEN 'outdated'
  WHEN d.barred_by IS NULL AND CASE
    WHEN d.channel = 'webhook' THEN EXISTS (SELECT FROM webhooks WHERE id::text = d.recipient)
    WHEN d.channel = 'line' THEN ${IS_STILL_ON_LINE}
    ELSE n.details ? 'contact' OR EXISTS (
      SELECT FROM recipients m WHERE (m.program_id, m.contract_id) = (n.program_id, n.contract_id)
        AND coalesce(m.customer_id = n.customer_id, true) AND ${hasAddressOn('d.recipient', '$2')})
    END THEN 'sendable'
  ELSE 'recipient-gone' END`;

interface Moment {
  readonly now: Date;
  readonly today: IsoDate;
}

/** The deliveries that have failed, for good or so far. */
@Injectable()
export class FailureStore {
  /** Newest first. */
  group(sql: Sql, filter: FailureFilter, limit: number): Promise<FailureGroup[]> {
    return sql.rows(
      `SELECT n.program_id, e.id AS event_id, n.kind, d.channel, d.status, ${CAUSE} AS cause, count(*)
       FROM ${FAILURES} WHERE ${HAS_FAILED} AND ${fits(2)}
       GROUP BY 1, 2, 3, 4, 5, 6 ORDER BY max(d.id) DESC LIMIT $1`,
      [limit, ...valuesOf(filter)],
    );
  }

  countProspects(sql: Sql, filter: FailureFilter, { now, today }: Moment): Promise<RedeliveryCounts> {
    return sql.value(`WITH ${JUDGED} ${COUNTS}`, [now, today, ...valuesOf(filter)]);
  }

  /** Each has three days anew. The counts are those from before. */
  requeue(tx: Transaction, filter: FailureFilter, { now, today }: Moment): Promise<RedeliveryCounts> {
    return tx.value(
      `WITH ${JUDGED}, requeued AS (
         UPDATE deliveries SET status = 'queued', cause = NULL, parcel_id = NULL, queued_at = now(), next_attempt_at = now()
         WHERE id IN (SELECT id FROM judged WHERE prospect = 'sendable') AND barred_by IS NULL)
       ${COUNTS}`,
      [now, today, ...valuesOf(filter)],
    );
  }

  /** For each cause that is the operator's to mend. */
  countBlockedMails(sql: Sql): Promise<Sample[]> {
    return sql.rows(
      `SELECT wanted AS cause, (SELECT count(*) FROM deliveries WHERE status = 'queued' AND cause = wanted) AS value
       FROM unnest(ARRAY['sender-refused', 'server-unavailable']) AS wanted`,
    );
  }
}

const JUDGED = `judged AS MATERIALIZED (
  SELECT d.id, ${PROSPECT} AS prospect FROM ${FAILURES} WHERE d.status = 'failed' AND ${fits(3)})`;

const COUNTS = `SELECT json_build_object(
  'sendable', count(*) FILTER (WHERE prospect = 'sendable'),
  'outdated', count(*) FILTER (WHERE prospect = 'outdated'),
  'recipientGone', count(*) FILTER (WHERE prospect = 'recipient-gone')) FROM judged`;

/** The filter, whose values begin at the parameter `first`. */
function fits(first: number): string {
  const columns = ['n.program_id', 'e.id', 'n.contract_id', 'n.kind', 'd.channel', CAUSE];
  const days = `$${first + columns.length}::int`;
  return [
    ...columns.map((column, index) => `($${first + index}::text IS NULL OR ${column} = $${first + index})`),
    `(${days} IS NULL OR d.queued_at > now() - ${days} * interval '1 day')`,
  ].join(' AND ');
}

function valuesOf({ programId, eventId, contractId, kind, channel, cause, withinDays }: FailureFilter): unknown[] {
  return [programId, eventId, contractId, kind, channel, cause, withinDays];
}

import { Injectable } from '@nestjs/common';
import {
  channelSchema,
  type countDeliveries,
  type DeliveryView,
  type InputOf,
  type listDeliveries,
  type Page,
  type ResponseOf,
  toPage,
} from '#contracts';
import type { Sql } from '#database';
import type { Language, Phrase } from '#i18n';
import type { Sample } from '#service-kit';
import { NOTICE_JSON, NOTICES } from '../notices/notice-sql';
import { withPage } from '../notices/pages';
import { CAUSE, HAS_FAILED } from './delivery.store';
import { IS_HELD } from './held.store';

type Counts = ResponseOf<typeof countDeliveries>['items'];

interface DeliveryRow extends Omit<DeliveryView, 'lastErrorPhrase' | 'sentAt'> {
  readonly lastErrorPhrase: Phrase | null;
  readonly sentAt: Date | null;
}

export interface SentMail {
  readonly programId: string;
  readonly recipient: string;
  readonly language: Language;
}

const CHANNEL_NAMES = channelSchema.options;

const QUEUE_FIGURES = {
  length: 'count(*)',
  ageSeconds: 'coalesce(extract(epoch FROM now() - min(queued_at)), 0)::float',
};
export type QueueFigure = keyof typeof QUEUE_FIGURES;

/** The deliveries as a record of what became of each. */
@Injectable()
export class DeliveryLogStore {
  async list(sql: Sql, filter: InputOf<typeof listDeliveries>): Promise<Page<DeliveryView>> {
    const { after, limit, programId, eventId, contractId, kind, channel, status, cause, withinDays } = filter;
    const [isBeyond, order] = filter.newestFirst ? ['<', 'DESC'] : ['>', 'ASC'];
    const rows = await sql.rows<DeliveryRow>(
      `SELECT d.id, ${NOTICE_JSON}, channel, recipient AS "to", status, attempts, ${CAUSE} AS cause, last_error, last_error_phrase, sent_at
       FROM ${NOTICES} JOIN deliveries d ON d.notice_number = n.number
       WHERE ($1::bigint IS NULL OR d.id ${isBeyond} $1) AND ($3::text IS NULL OR n.program_id = $3) AND ($4::text IS NULL OR e.id = $4)
         AND ($5::text IS NULL OR contract_id = $5) AND ($6::text IS NULL OR kind = $6)
         AND ($7::text IS NULL OR channel = $7) AND ($8::text IS NULL OR status = $8) AND ($9::text IS NULL OR ${CAUSE} = $9)
         AND ($10::int IS NULL OR queued_at > now() - $10 * interval '1 day') AND ${filter.onlyFailures ? HAS_FAILED : 'true'}
       ORDER BY d.id ${order} LIMIT $2`,
      [after, limit + 1, programId, eventId, contractId, kind, channel, status, cause, withinDays],
    );
    return toPage(rows.map(toView), limit, ({ id }) => id);
  }

  /** By kind of notice. Undefined if members are told of no such event. */
  async countForEvent(sql: Sql, programId: string, eventId: string): Promise<Counts | undefined> {
    const event = await sql.row<{ key: number }>('SELECT key FROM events WHERE program_id = $1 AND id = $2', [
      programId,
      eventId,
    ]);
    if (event === undefined) return undefined;
    const tallies = CHANNEL_NAMES.map(
      (name) =>
        `(SELECT coalesce(json_object_agg(status, count), '{}') FROM tallies t WHERE (t.kind, channel) = (n.kind, '${name}')) AS ${name}`,
    );
    const ofQueued = (figure: string): string =>
      `json_build_object(${CHANNEL_NAMES.map(
        (name) =>
          `'${name}', (SELECT coalesce(sum(${figure}), 0) FROM tallies t WHERE (t.kind, channel, status) = (n.kind, '${name}', 'queued'))`,
      ).join()}) AS ${figure}`;

    return sql.rows(
      `WITH tallies AS (
         SELECT kind, channel, status, count(*), count(cause) FILTER (WHERE NOT ${IS_HELD}) AS retrying, count(*) FILTER (WHERE ${IS_HELD}) AS held
         FROM notices n JOIN deliveries d ON d.notice_number = n.number WHERE event_key = $1 GROUP BY kind, channel, status)
       SELECT kind, count(*) AS notices, count(read_at) AS read,
         count(*) FILTER (WHERE NOT EXISTS (
           SELECT FROM deliveries WHERE notice_number = n.number AND channel = 'email')) AS without_mail,
         ${tallies.join()}, ${ofQueued('retrying')}, ${ofQueued('held')}
       FROM notices n WHERE event_key = $1 GROUP BY kind ORDER BY min(number)`,
      [event.key],
    );
  }

  findMail(sql: Sql, unsubscribeToken: string): Promise<SentMail | undefined> {
    return sql.row(
      `SELECT n.program_id, recipient, language FROM ${NOTICES} JOIN deliveries d ON n.number = d.notice_number WHERE unsubscribe_token = $1`,
      [unsubscribeToken],
    );
  }

  /** For each channel, of those that wait for their first attempt and of those that wait for a later one. */
  measureQueue(sql: Sql, figure: QueueFigure): Promise<Sample[]> {
    const queries = CHANNEL_NAMES.flatMap((channel) =>
      Object.entries({ first: 'attempts = 0', later: 'attempts > 0' }).map(
        ([attempt, condition]) => `
          SELECT '${channel}' AS channel, '${attempt}' AS attempt, ${QUEUE_FIGURES[figure]} AS value
          FROM deliveries d WHERE status = 'queued' AND channel = '${channel}' AND NOT ${IS_HELD} AND ${condition}`,
      ),
    );
    return sql.rows(queries.join(' UNION ALL '));
  }
}

function toView({ lastErrorPhrase, sentAt, ...row }: DeliveryRow): DeliveryView {
  // During an upgrade, the release before replaces the error and leaves the phrase of the one before it.
  const isCurrent = lastErrorPhrase?.en === row.lastError;
  return {
    ...row,
    notice: withPage(row.notice),
    ...(isCurrent && { lastErrorPhrase }),
    sentAt: sentAt?.toISOString() ?? null,
  };
}

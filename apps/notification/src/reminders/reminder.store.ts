import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { Reminder } from '#domain';
import { IS_ACCEPTED } from '../events/event.store';
import { URGENT } from '../notices/notice';
import { STARTS_AT } from '../notices/notice-sql';
import { NOTICES_PER_BATCH } from '../notices/waiting-notice.store';

export interface ComingEvent {
  readonly event: EventRecord;
  /** The occasions on which it has been reminded of. */
  readonly done: readonly string[];
}

@Injectable()
export class ReminderStore {
  /** Those that start within two days, which no reminder is ahead of. */
  listComing(sql: Sql, now: Date): Promise<ComingEvent[]> {
    return sql.rows(
      `SELECT record AS event, ARRAY (SELECT occasion FROM reminders WHERE event_key = key) AS done FROM events e
       WHERE ends_at > $1 AND NOT is_cancelled AND ${STARTS_AT} <= $1::timestamptz + interval '2 days' ORDER BY ends_at`,
      [now],
    );
  }

  /**
   * Makes a waiting notice for each call that stands, unless another replica has. A member who was told of the event
   * since the reminder fell due needs none. The caller holds `NOTICES_LOCK`.
   */
  fanOut(tx: Transaction, { key, revision }: EventRecord, { occasion, dueAt }: Reminder, now: Date): Promise<void> {
    return tx.run(
      `WITH taken AS (INSERT INTO reminders VALUES ($1, $3) ON CONFLICT DO NOTHING RETURNING event_key),
       last_told AS (
         SELECT DISTINCT ON (supply_point, contract_id) n.* FROM taken JOIN notices n USING (event_key)
         WHERE event_revision IS NOT NULL AND kind <> 'reminder' AND NOT is_misaddressed
         ORDER BY supply_point, contract_id, number DESC)
       INSERT INTO waiting_notices (priority, event_key, created_at, size, notices)
       SELECT ${URGENT}, $1, $5, count(*), json_agg(notice) FROM (
         SELECT (row_number() OVER () - 1) / ${NOTICES_PER_BATCH} AS batch, json_build_object(
           'kind', 'reminder', 'programId', program_id, 'contractId', contract_id, 'supplyPoint', supply_point,
           'eventKey', event_key, 'eventRevision', event_revision, 'details', json_build_object('isAccepted', ${IS_ACCEPTED})) AS notice
         FROM last_told n WHERE event_revision = $2 AND created_at < $4 AND NOT is_call_withdrawn) reminded
       GROUP BY batch`,
      [key, revision, occasion, dueAt, now],
    );
  }
}

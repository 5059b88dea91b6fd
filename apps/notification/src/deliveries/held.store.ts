import { Injectable } from '@nestjs/common';
import type { ChannelName } from '#contracts';
import type { Sql } from '#database';
import { URGENT } from '../notices/notice';
import { IS_SUPERSEDED } from '../notices/notice-sql';
import type { Delivery } from './delivery';

export const IS_HELD = `(d.status = 'queued' AND d.next_attempt_at = 'infinity')`;

/**
 * Whether the delivery `d` of the notice `n` can wait until `end`. A member needs an hour to read of an event and prepare,
 * and a call that was made within the terms' deadline must not be held beyond it.
 */
export function canWaitUntil(end: string): string {
  return `(d.priority <> ${URGENT} OR
    EXISTS (SELECT FROM earliest_starts WHERE event_key = n.event_key AND starts_at >= ${end}::timestamptz + interval '1 hour')
    AND NOT EXISTS (SELECT FROM wordings WHERE id = n.wording_id AND (facts->>'noticeDueAt')::timestamptz BETWEEN n.created_at AND ${end}))`;
}

/** The deliveries that wait for quiet hours to end. They are never due meanwhile, so the others need not step over them. */
@Injectable()
export class HeldStore {
  /** These, and all others of the channel that are due and can wait. */
  async hold(sql: Sql, channel: ChannelName, ids: readonly Delivery['id'][], end: Date): Promise<void> {
    await sql.run(`UPDATE deliveries SET next_attempt_at = 'infinity' WHERE id = ANY($1)`, [ids]);
    await sql.run(
      `UPDATE deliveries d SET next_attempt_at = 'infinity' FROM notices n
       WHERE d.status = 'queued' AND d.channel = '${channel}' AND d.next_attempt_at <= now()
         AND n.number = d.notice_number AND ${canWaitUntil('$1')}`,
      [end],
    );
  }

  hasAny(sql: Sql): Promise<boolean> {
    return sql.exists(`SELECT FROM deliveries d WHERE ${IS_HELD}`);
  }

  /** The night does not count as a delay. Released with its own correction, a notice could arrive after it. */
  release(sql: Sql): Promise<void> {
    return sql.run(
      `UPDATE deliveries d SET next_attempt_at = now(), queued_at = CASE attempts WHEN 0 THEN now() ELSE queued_at END,
         status = CASE WHEN ${IS_SUPERSEDED} THEN 'expired' ELSE d.status END
       FROM notices n WHERE ${IS_HELD} AND n.number = d.notice_number`,
    );
  }
}

import { Injectable } from '@nestjs/common';
import type { ChannelChoice } from '#contracts';
import type { Sql } from '#database';
import type { PersonalChannel } from '#domain';
import type { NewNotice } from '../notices/notice';
import { CUSTOMER } from '../notices/notice-sql';

/** A customer whom LINE reaches. */
export interface LineReach {
  readonly userId: string;
  readonly wantsMail: boolean;
}

/** Of the choice `ch`. */
export const IS_ON_LINE = `(ch.line_user_id IS NOT NULL AND NOT ch.is_blocked AND 'line' = ANY(ch.channels))`;

/** Whether LINE still reaches the addressee of the notice `n` where the delivery `d` goes. */
export const IS_STILL_ON_LINE = `EXISTS (
  SELECT FROM choices ch WHERE ch.customer_id = ${CUSTOMER} AND ch.line_user_id = d.recipient AND ${IS_ON_LINE})`;

/** The channels that customers have chosen. One without a row has both, and has linked nothing. */
@Injectable()
export class ChoiceStore {
  async find(sql: Sql, customerId: string): Promise<ChannelChoice> {
    const row = await sql.row<{ channels: PersonalChannel[]; linkedAt: Date | null; isBlocked: boolean }>(
      'SELECT channels, linked_at, is_blocked FROM choices WHERE customer_id = $1',
      [customerId],
    );
    const line = row?.linkedAt ? { linkedAt: row.linkedAt.toISOString(), isBlocked: row.isBlocked } : null;
    return { channels: row?.channels ?? ['email', 'line'], line };
  }

  choose(sql: Sql, customerId: string, channels: readonly PersonalChannel[]): Promise<void> {
    return sql.run(
      `INSERT INTO choices (customer_id, channels) VALUES ($1, $2) ON CONFLICT (customer_id) DO UPDATE SET channels = $2`,
      [customerId, [...new Set(channels)].sort()],
    );
  }

  /** With the link to LINE. */
  forget(sql: Sql, customerId: string): Promise<void> {
    return sql.run('DELETE FROM choices WHERE customer_id = $1', [customerId]);
  }

  /** For each notice's addressee, in their order. */
  lineReachOf(sql: Sql, notices: readonly NewNotice[]): Promise<(LineReach | null)[]> {
    return sql.value(
      `SELECT json_agg((SELECT json_build_object('userId', line_user_id, 'wantsMail', 'email' = ANY(channels))
                        FROM choices ch WHERE ch.customer_id = ${CUSTOMER} AND ${IS_ON_LINE}) ORDER BY place)
       FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS n (contract_id, customer_id, place)`,
      [notices.map(({ contractId }) => contractId), notices.map(({ customerId }) => customerId)],
    );
  }
}

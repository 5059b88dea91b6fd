import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';

const SENT = 'coalesce((SELECT messages FROM line_usage WHERE month = $1), 0)';

@Injectable()
export class LineUsageStore {
  of(sql: Sql, month: string): Promise<number> {
    return sql.value(`SELECT ${SENT}`, [month]);
  }

  withThoseUnderWay(sql: Sql, month: string): Promise<number> {
    return sql.value(
      `SELECT ${SENT} + count(*) FROM deliveries WHERE status = 'queued' AND parcel_id IS NOT NULL AND channel = 'line'`,
      [month],
    );
  }

  add(sql: Sql, month: string, messages: number): Promise<void> {
    return sql.run(
      'INSERT INTO line_usage AS held VALUES ($1, $2) ON CONFLICT (month) DO UPDATE SET messages = held.messages + $2',
      [month, messages],
    );
  }
}

import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';

@Injectable()
export class LineUsageStore {
  of(sql: Sql, month: string): Promise<number> {
    return sql.value('SELECT coalesce((SELECT messages FROM line_usage WHERE month = $1), 0)', [month]);
  }

  add(sql: Sql, month: string, messages: number): Promise<void> {
    return sql.run(
      `INSERT INTO line_usage AS held VALUES ($1, greatest($2, 0))
       ON CONFLICT (month) DO UPDATE SET messages = greatest(held.messages + $2, 0)`,
      [month, messages],
    );
  }
}

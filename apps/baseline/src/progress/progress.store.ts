import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import type { Sql } from '#database';

@Injectable()
export class ProgressStore {
  /** A program's comparisons whose month has not ended. */
  async listRunning(sql: Sql, programId: string, now: Date): Promise<EventRecord[]> {
    const rows = await sql.rows<{ record: EventRecord }>(
      `SELECT record FROM events
       WHERE program_id = $1 AND ends_at > $2 AND NOT is_cancelled AND record->>'monthlyReward' IS NOT NULL ORDER BY key`,
      [programId, now],
    );
    return rows.map(({ record }) => record);
  }
}

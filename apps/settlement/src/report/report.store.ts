import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import type { IsoDate, Period } from '#domain';

@Injectable()
export class ReportStore {
  /** What is the old system's: the imported periods that are closed, and all before the cut-over. */
  loadPast(sql: Sql, programId: string): Promise<{ imported: Period[]; cutOverOn: IsoDate | null }> {
    return sql.one(
      `SELECT ARRAY (SELECT unnest(periods) FROM closes WHERE program_id = $1 AND kind = 'imported' AND status = 'closed') AS imported,
         (SELECT date FROM cut_overs WHERE program_id = $1) AS cut_over_on`,
      [programId],
    );
  }
}

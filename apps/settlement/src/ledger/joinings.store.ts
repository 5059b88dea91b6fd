import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import { JOINING_SUBJECT } from '#domain';

export interface Joiner {
  readonly programId: string;
  readonly scope: 'customer' | 'site';
  /** The customer's id, or the supply point. */
  readonly id: string;
}

const hasHadOne = (column: string): string =>
  `(SELECT sum(amount) FROM credits WHERE (program_id, ${column}) = ("programId", joiner.id) AND subject LIKE '${JOINING_SUBJECT}%') > 0`;

@Injectable()
export class JoiningsStore {
  /** Those of them that have had a bonus for joining, under any contract, and have kept it. */
  findRewarded(sql: Sql, joiners: readonly Joiner[]): Promise<Joiner[]> {
    return sql.rows(
      `SELECT "programId" AS program_id, scope, id FROM json_to_recordset($1) AS joiner ("programId" text, scope text, id text)
       WHERE CASE scope WHEN 'customer' THEN ${hasHadOne('customer_id')} ELSE ${hasHadOne('supply_point')} END`,
      [JSON.stringify(joiners)],
    );
  }
}

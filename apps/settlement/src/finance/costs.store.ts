import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import { PERIOD_BONUS, type ProgramCosts } from '#domain';

/** What a program's members have earned, summed for its value. */
@Injectable()
export class CostsStore {
  /** In one statement, so that a period is never called closed beside a part of its credits. */
  sum(sql: Sql, programId: string): Promise<ProgramCosts> {
    return sql.one(
      `WITH closed AS (
         SELECT DISTINCT unnest(periods) AS period FROM closes
         WHERE program_id = $1 AND kind IN ('final', 'imported') AND status = 'closed'
       ), sums AS (
         SELECT period AS statement, kind, kind = 'reward' OR starts_with(subject, $2) AS is_of_events,
           CASE WHEN kind = 'reward' THEN subject END AS reward_period,
           date_trunc('month', posted_at AT TIME ZONE INTERVAL '9 hours') AS posted, sum(amount) AS amount, sum(tax) AS tax
         FROM credits WHERE program_id = $1 AND kind <> 'opening-balance' GROUP BY 1, 2, 3, 4, 5
       )
       SELECT ARRAY (SELECT period FROM closed) AS closed_periods, coalesce(json_agg(json_build_object(
         'period', CASE WHEN is_of_events THEN coalesce(reward_period, statement) END,
         'month', coalesce(substring(coalesce(reward_period, statement) FROM '^\\d{4}-\\d\\d'), to_char(posted, 'YYYY-MM')),
         'kind', CASE WHEN kind IN ('reward', 'adjustment') THEN 'reward' ELSE 'bonus' END,
         'amount', amount::text, 'tax', tax::text)), '[]') AS costs
       FROM sums WHERE NOT is_of_events OR statement IN (SELECT period FROM closed)`,
      [programId, PERIOD_BONUS],
    );
  }
}

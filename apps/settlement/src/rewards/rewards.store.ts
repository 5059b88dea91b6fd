import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import type { Selection } from '../measurements/measurements';
import { atSites } from '../shared/sites-sql';
import type { PostedReward } from './rewards';

@Injectable()
export class RewardsStore {
  loadPosted(sql: Sql, { programId, supplyPoints, period }: Selection): Promise<PostedReward[]> {
    return sql.rows(
      `SELECT supply_point, subject AS period, contract_id, max(revision) AS revision, bool_and(number IS NULL) AS is_imported,
         trim_scale(sum(kwh)) AS kwh, trim_scale(sum(amount)) AS amount, trim_scale(sum(tax)) AS tax,
         (array_agg(explanation ORDER BY revision DESC))[1] AS explanation
       FROM ${atSites('credits')} WHERE subject = coalesce($3, subject) AND kind = 'reward'
       GROUP BY supply_point, subject, contract_id`,
      [programId, supplyPoints, period],
    );
  }
}

import { Injectable } from '@nestjs/common';
import type { Gap } from '#contracts';
import type { Sql } from '#database';
import { CAMPAIGN, isUnusualShare, type Period, withEvents } from '#domain';
import type { Catalog } from '../copies/catalog';
import { StatementPeriod } from './statement-period';

/** Whether event `e` is in statement period `$2` of program `$1`. A campaign's days before its cut-over are not. */
export const IS_IN_PERIOD = `e.program_id = $1 AND NOT e.is_imported AND (e.period = $2
  OR $2 = '${CAMPAIGN}' AND NOT EXISTS (SELECT FROM cut_overs WHERE program_id = $1 AND date > e.date))`;

/** A period has no row: it follows from its program's terms and events. */
@Injectable()
export class PeriodsStore {
  async load(sql: Sql, catalog: Catalog, programId: string, name: Period): Promise<StatementPeriod> {
    const programVersion = await sql.value<number | null>(
      `SELECT max((record->>'programVersion')::int) FROM events e WHERE ${IS_IN_PERIOD}`,
      [programId, name],
    );
    const program =
      programVersion === null ? withEvents(catalog.programOn(programId)) : catalog.of({ programId, programVersion });
    return new StatementPeriod(catalog, program, name);
  }

  hasDeadlinePassed(sql: Sql, { key }: StatementPeriod): Promise<boolean> {
    return sql.exists(
      `SELECT FROM closes WHERE program_id = $1 AND periods = ARRAY[$2] AND kind = 'deadline' AND status IN ('posting', 'closed')`,
      key,
    );
  }

  async findGaps(sql: Sql, period: StatementPeriod): Promise<Gap[]> {
    const lacking = await sql.rows<Gap>(
      `WITH counted AS (
         SELECT e.id AS event_id, alike.* FROM events e, LATERAL (
           SELECT left(supply_point, 2) AS area, lacking_days, count(*) AS sites FROM measurements
           WHERE event_key = e.key AND status NOT IN ('void', 'not-accepted') GROUP BY 1, 2) alike
         WHERE ${IS_IN_PERIOD})
       SELECT area, date, event_id, lacking_sites, sites
       FROM (SELECT event_id, area, date, sum(sites)::int AS lacking_sites FROM counted, unnest(lacking_days) date GROUP BY 1, 2, 3) lacking
       JOIN (SELECT event_id, area, sum(sites)::int AS sites FROM counted GROUP BY 1, 2) taking_part USING (event_id, area)
       ORDER BY area, date, event_id`,
      period.key,
    );
    return lacking.filter(({ lackingSites, sites }) => isUnusualShare(period.program.closing, lackingSites, sites));
  }
}

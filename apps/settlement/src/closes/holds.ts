import type { Gap, HistoryEntry } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { CAMPAIGN, isUnusualShare } from '#domain';
import { CLEARED_DEAD_LETTERS, HOLDING_DEAD_LETTERS } from '#messaging';
import type { StoredClose } from './closes';
import { IS_IN_PERIOD, type StatementPeriod } from './periods';

/** What operators have said about a period. */
export interface Hold {
  readonly isHeld: boolean;
  readonly acceptedGaps: readonly Pick<Gap, 'area' | 'date'>[];
  readonly history: HistoryEntry[];
}

export async function loadHold(sql: Sql, { key }: StatementPeriod): Promise<Hold> {
  const hold = await sql.row<Hold>(
    'SELECT is_held, accepted_gaps, history FROM holds WHERE program_id = $1 AND period = $2',
    key,
  );
  return hold ?? { isHeld: false, acceptedGaps: [], history: [] };
}

export async function saveHold(tx: Transaction, { key }: StatementPeriod, hold: Hold): Promise<void> {
  const [programId, period] = key;
  await tx.run('DELETE FROM holds WHERE program_id = $1 AND period = $2', key);
  await insertRows(tx, 'holds', [{ programId, period, ...hold }]);
  await tx.run(
    `UPDATE closes SET is_stale = true WHERE program_id = $1 AND periods = ARRAY[$2] AND status = 'held'`,
    key,
  );
}

export async function findGaps(sql: Sql, period: StatementPeriod): Promise<Gap[]> {
  const lacking = await sql.rows<Gap>(
    `WITH counted AS (
       SELECT e.id AS event_id, left(m.supply_point, 2) AS area, m.lacking_days FROM events e JOIN measurements m ON m.event_key = e.key
       WHERE ${IS_IN_PERIOD} AND m.status NOT IN ('void', 'not-accepted'))
     SELECT area, date, event_id, lacking_sites, sites
     FROM (SELECT event_id, area, date, count(*) AS lacking_sites FROM counted, unnest(lacking_days) date GROUP BY 1, 2, 3) lacking
     JOIN (SELECT event_id, area, count(*) AS sites FROM counted GROUP BY 1, 2) taking_part USING (event_id, area)
     ORDER BY area, date, event_id`,
    period.key,
  );
  return lacking.filter(({ lackingSites, sites }) => isUnusualShare(period.program.closing, lackingSites, sites));
}

/** A letter about certain days holds the periods whose events, or their baselines, touch those days. */
export function findHoldingLetters(
  sql: Sql,
  { programId, periods }: StoredClose,
): Promise<Pick<StoredClose, 'deadLetterIds' | 'clearedLetters'>> {
  return sql.one(
    `SELECT ${CLEARED_DEAD_LETTERS} AS cleared_letters, ARRAY (
       SELECT id FROM ${HOLDING_DEAD_LETTERS} letter WHERE coalesce(program_id, $1) = $1 AND (first_date IS NULL OR EXISTS (
         SELECT FROM events e WHERE e.program_id = $1 AND ARRAY[e.period, '${CAMPAIGN}'] && $2
           AND e.date >= letter.first_date AND e.first_relevant_date <= letter.last_date))
       ORDER BY id LIMIT 100) AS dead_letter_ids`,
    [programId, periods],
  );
}

export function isAccepted({ acceptedGaps }: Hold, gap: Gap): boolean {
  return acceptedGaps.some(({ area, date }) => area === gap.area && date === gap.date);
}

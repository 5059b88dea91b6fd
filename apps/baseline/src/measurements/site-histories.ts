import type { EventRecord } from '#contracts';
import type { Sql } from '#database';
import { type Day, groupBy, parseDay, type Site } from '#domain';
import { DayRanges } from '../day-ranges';
import { loadExcludedDays } from '../excluded-days/excluded-days';
import type { CalledSite } from './due-measurements';
import { PACKED_HISTORY, PackedHistory } from './packed-history';

interface PastCall {
  readonly supplyPoint: string;
  readonly day: Day;
  readonly programId: string;
  /** Set if the call was withdrawn: its day is then no event day for the site's next customer. */
  readonly onlyForContract: string | null;
}

const WANTED = `unnest($1::text[], $2::int[], $3::int[]) AS wanted (supply_point, first, last)`;
const IN_RANGE = `BETWEEN date '1970-01-01' + wanted.first AND date '1970-01-01' + wanted.last`;

/** Loads, in three queries, what a batch of calls is measured from. */
export async function loadSites(
  sql: Sql,
  calls: readonly CalledSite[],
  eventOf: (key: number) => EventRecord,
): Promise<(call: CalledSite) => Site> {
  const wanted = new DayRanges();
  for (const { supplyPoint, eventKey } of calls) {
    const { firstRelevantDate, date } = eventOf(eventKey);
    wanted.add(supplyPoint, parseDay(firstRelevantDate), parseDay(date));
  }
  const readings = await loadReadings(sql, wanted);
  const pastCalls = groupBy(await loadPastCalls(sql, wanted), ({ supplyPoint }) => supplyPoint);
  const excludedDaysOf = await loadExcludedDays(sql);

  return ({ supplyPoint, eventKey, contractId, supplyStartsOn, isExporting }) => {
    const { programId, isImported } = eventOf(eventKey);
    const counted = pastCalls
      .get(supplyPoint)
      ?.filter(({ onlyForContract }) => (onlyForContract ?? contractId) === contractId)
      // An imported event is measured as the old system measured it: knowing of its own program alone.
      .filter((call) => !isImported || call.programId === programId);
    return {
      readings: readings.get(supplyPoint) ?? new Map(),
      eventDays: new Set(counted?.map(({ day }) => day)),
      excludedDays: excludedDaysOf(programId, supplyPoint),
      supplyStart: supplyStartsOn === null ? undefined : parseDay(supplyStartsOn),
      isFlaggedAsExporting: isExporting,
    };
  };
}

async function loadReadings(sql: Sql, wanted: DayRanges): Promise<Map<string, PackedHistory>> {
  const [sites, firsts, lasts] = wanted.toColumns();
  const rows = await sql.rows<{ supplyPoint: string; bytes: Buffer | null }>(
    `SELECT supply_point, (
       SELECT ${PACKED_HISTORY} FROM reading_days d WHERE d.supply_point = wanted.supply_point AND d.date ${IN_RANGE}
         AND d.date BETWEEN date '1970-01-01' + $4::int AND date '1970-01-01' + $5::int) AS bytes
     FROM ${WANTED}`,
    [sites, firsts, lasts, Math.min(...firsts), Math.max(...lasts)],
  );
  return new Map(rows.map(({ supplyPoint, bytes }) => [supplyPoint, new PackedHistory(bytes ?? Buffer.alloc(0))]));
}

function loadPastCalls(sql: Sql, wanted: DayRanges): Promise<PastCall[]> {
  return sql.rows(
    `SELECT supply_point, e.date - date '1970-01-01' AS day, e.program_id, CASE WHEN is_withdrawn THEN contract_id END AS only_for_contract
     FROM ${WANTED} JOIN calls USING (supply_point) JOIN events e ON e.key = event_key AND e.date ${IN_RANGE}
     WHERE NOT e.is_cancelled`,
    wanted.toColumns(),
  );
}

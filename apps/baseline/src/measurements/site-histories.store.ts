import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import type { Sql } from '#database';
import { type Day, parseDay, type Site } from '#domain';
import { DayRanges } from '../day-ranges';
import { ExcludedDaysStore } from '../excluded-days/excluded-days.store';
import type { CalledSite } from '../queue/due-measurements.store';
import { PACKED_HISTORY, PackedHistory } from './packed-history';

interface PastEvent {
  readonly key: number;
  readonly day: Day;
  readonly programId: string;
}

/** With a contract if the call was withdrawn: its day is then no event day for the site's next customer. */
type PastCall = readonly [eventKey: number, onlyForContract: string | null];

interface History {
  readonly readings: PackedHistory;
  readonly calls: readonly PastCall[];
}

@Injectable()
export class SiteHistoriesStore {
  constructor(private readonly exclusions: ExcludedDaysStore) {}

  /** Loads, in a few queries, what a batch of calls is measured from. */
  async loadSites(
    sql: Sql,
    calls: readonly CalledSite[],
    eventOf: (key: number) => EventRecord,
  ): Promise<(call: CalledSite) => Site> {
    const wanted = new DayRanges();
    for (const { supplyPoint, eventKey } of calls) {
      const { firstRelevantDate, date } = eventOf(eventKey);
      wanted.add(supplyPoint, parseDay(firstRelevantDate), parseDay(date));
    }
    const pastEvents = await loadPastEvents(sql, wanted);
    const histories = await loadHistories(sql, wanted, [...pastEvents.keys()]);
    const excludedDaysOf = await this.exclusions.loadInForce(sql);

    return ({ supplyPoint, eventKey, contractId, supplyStartsOn, isExporting }) => {
      const { programId, isImported } = eventOf(eventKey);
      const history = histories.get(supplyPoint);
      const eventDays = new Set<Day>();
      for (const [key, onlyForContract] of history?.calls ?? []) {
        const past = pastEvents.get(key);
        if (past === undefined || (onlyForContract ?? contractId) !== contractId) continue;
        // An imported event is measured as the old system measured it: knowing of its own program alone.
        if (!isImported || past.programId === programId) eventDays.add(past.day);
      }
      return {
        readings: history?.readings ?? new Map(),
        eventDays,
        excludedDays: excludedDaysOf(programId, supplyPoint),
        supplyStart: supplyStartsOn === null ? undefined : parseDay(supplyStartsOn),
        isFlaggedAsExporting: isExporting,
      };
    };
  }
}

/** In order of their keys. */
async function loadPastEvents(sql: Sql, wanted: DayRanges): Promise<Map<number, PastEvent>> {
  const events = await sql.rows<PastEvent>(
    `SELECT key, date - date '1970-01-01' AS day, program_id FROM events
     WHERE NOT is_cancelled AND date - date '1970-01-01' BETWEEN $1 AND $2 ORDER BY key`,
    wanted.bounds,
  );
  return new Map(events.map((event) => [event.key, event]));
}

/** Subqueries, so that each site costs two descents of an index, whatever the planner's statistics say. */
async function loadHistories(sql: Sql, wanted: DayRanges, eventKeys: readonly number[]): Promise<Map<string, History>> {
  const rows = await sql.rows<{ site: string; bytes: Buffer | null; calls: PastCall[] | null }>(
    `SELECT site,
       (SELECT ${PACKED_HISTORY} FROM reading_days
        WHERE supply_point = site AND date BETWEEN date '1970-01-01' + first AND date '1970-01-01' + last
          AND date BETWEEN date '1970-01-01' + $4::int AND date '1970-01-01' + $5::int) AS bytes,
       (SELECT json_agg(json_build_array(event_key, CASE WHEN is_withdrawn THEN contract_id END)) FROM calls
        WHERE supply_point = site AND event_key BETWEEN $6 AND $7 AND NOT is_held_back) AS calls
     FROM unnest($1::text[], $2::int[], $3::int[]) AS wanted (site, first, last)`,
    [...wanted.toColumns(), ...wanted.bounds, eventKeys[0], eventKeys.at(-1)],
  );
  return new Map(
    rows.map(({ site, bytes, calls }) => [
      site,
      { readings: new PackedHistory(bytes ?? Buffer.alloc(0)), calls: calls ?? [] },
    ]),
  );
}

import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { type EventSum, EventSums, type Group, type IsoDate, MEASUREMENT_STATUSES, type SumChanges } from '#domain';
import { eventCopyEntity, type Sample } from '#service-kit';

export interface Observation {
  readonly eventKey: number;
  readonly supplyPoint: string;
  readonly isHeldBack: boolean;
  /** Null leaves the site out of the comparison. */
  readonly changeWh: number | null;
}

interface IncompleteEvent {
  readonly record: EventRecord;
  readonly missingSites: number;
  readonly sites: number;
}

/** Events' running sums, and the observations of those that have a control group. */
@Injectable()
export class TotalsStore {
  /** The caller holds the shard. */
  addToSums(tx: Transaction, shard: number, changes: readonly { eventKey: number; sums: SumChanges }[]): Promise<void> {
    return insertRows(
      tx,
      'event_sums',
      changes.flatMap(({ eventKey, sums }) => sums.rows.map((row) => ({ eventKey, shard, ...row }))),
      'ON CONFLICT (event_key, shard, area, figure, slot, parts_per_wh) DO UPDATE SET total = event_sums.total + excluded.total',
    );
  }

  async sumsOf(sql: Sql, eventKey: number): Promise<EventSums> {
    const sums = await sql.rows<EventSum>(
      `SELECT area, figure, slot, parts_per_wh, sum(total) AS total FROM event_sums WHERE event_key = $1
       GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4`,
      [eventKey],
    );
    return new EventSums(sums);
  }

  saveObservations(tx: Transaction, observations: readonly Observation[]): Promise<void> {
    return insertRows(
      tx,
      'observations',
      observations,
      'ON CONFLICT (event_key, supply_point) DO UPDATE SET change_wh = excluded.change_wh',
    );
  }

  async groupsOf(sql: Sql, eventKey: number): Promise<{ called: Group; heldBack: Group }> {
    const rows = await sql.rows<{ isHeldBack: boolean; sites: number; sum: string; squares: string }>(
      `SELECT is_held_back, count(*) AS sites, sum(change_wh), sum(change_wh::numeric * change_wh) AS squares
       FROM observations WHERE event_key = $1 AND change_wh IS NOT NULL GROUP BY is_held_back`,
      [eventKey],
    );
    function groupOf(isHeldBack: boolean): Group {
      const { sites = 0, sum = '0', squares = '0' } = rows.find((row) => row.isHeldBack === isHeldBack) ?? {};
      return { sites, sumWh: BigInt(sum), sumOfSquares: BigInt(squares) };
    }
    return { called: groupOf(false), heldBack: groupOf(true) };
  }

  async findEvent(sql: Sql, programId: string, id: string): Promise<EventRecord | undefined> {
    return (await sql.entities.findOneBy(eventCopyEntity, { programId, id }))?.record;
  }

  /** The live events in which some sites lack readings, by falling key. */
  incompleteEvents(
    sql: Sql,
    { after, limit, from }: { after?: string; limit: number; from?: IsoDate },
  ): Promise<IncompleteEvent[]> {
    return sql.rows(
      `SELECT record, counted.* FROM (
         SELECT key, record FROM events
         WHERE key IN (SELECT event_key FROM event_sums WHERE figure = 'missing-data' AND total > 0)
           AND NOT is_imported AND ($1::bigint IS NULL OR key < $1) AND ($3::date IS NULL OR date >= $3)
         ORDER BY key DESC LIMIT $2) e, LATERAL (
         SELECT sum(total) FILTER (WHERE figure = 'missing-data')::int AS missing_sites, sum(total)::int AS sites
         FROM event_sums WHERE event_key = e.key AND figure = ANY($4)) counted
       ORDER BY key DESC`,
      [after, limit, from, MEASUREMENT_STATUSES],
    );
  }

  /** For each live event that ended 2 to 45 days before `now`, its sites of each status. */
  countRecentSites(sql: Sql, now: Date): Promise<Sample[]> {
    return sql.rows(
      `SELECT program_id AS program, id AS event, status, coalesce(sum(total), 0)::bigint AS value
       FROM events CROSS JOIN unnest($2::text[]) AS status LEFT JOIN event_sums ON event_key = key AND figure = status
       WHERE NOT is_imported AND NOT is_cancelled AND record->>'monthlyReward' IS NULL
         AND $1 - ends_at BETWEEN interval '2 days' AND interval '45 days'
       GROUP BY 1, 2, 3`,
      [now, MEASUREMENT_STATUSES],
    );
  }
}

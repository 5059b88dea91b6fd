import { shardOf } from '#contracts';
import type { Transaction } from '#database';
import type { DayRanges } from '../day-ranges';

/**
 * Queues every measurement that could look at a changed day, for when its event has ended. A call whose contract has
 * not arrived yet is queued when it does. The caller holds the sites' shards.
 */
export function queueMeasurements(tx: Transaction, changed: DayRanges): Promise<void> {
  const [sites, firsts, lasts] = changed.toColumns();
  return tx.run(
    `INSERT INTO due_measurements
     SELECT changed.shard, c.supply_point, e.key, CASE WHEN e.is_imported THEN '-infinity' ELSE e.ends_at END
     FROM unnest($1::text[], $2::smallint[], $3::int[], $4::int[]) AS changed (supply_point, shard, first, last)
     JOIN calls c USING (supply_point)
     JOIN contracts ON contracts.id = c.contract_id
     JOIN events e ON e.key = c.event_key
       AND e.date >= date '1970-01-01' + changed.first AND e.first_relevant_date <= date '1970-01-01' + changed.last
     ON CONFLICT DO NOTHING`,
    [sites, sites.map(shardOf), firsts, lasts],
  );
}

export interface DueCall {
  readonly supplyPoint: string;
  readonly eventKey: number;
  readonly contractId: string;
  readonly isAccepted: boolean;
  readonly supplyStartsOn: string | null;
  readonly isExporting: boolean;
  /** Of the newest measurement, if there is one. */
  readonly lastRevision: number | null;
  readonly lastContractId: string | null;
  readonly lastWorkings: string | null;
}

/** Takes due calls off a shard's queue, site by site. They return to it if the transaction fails. */
export function takeDueCalls(tx: Transaction, shard: number, now: Date, limit: number): Promise<DueCall[]> {
  return tx.rows(
    `WITH taken AS (
       DELETE FROM due_measurements WHERE ctid = ANY (ARRAY (
         SELECT ctid FROM due_measurements WHERE shard = $1 AND due_at <= $2 ORDER BY supply_point, event_key LIMIT $3))
       RETURNING supply_point, event_key)
     SELECT taken.*, c.contract_id, c.is_accepted, contracts.starts_on AS supply_starts_on, contracts.is_exporting,
       last.revision AS last_revision, last.contract_id AS last_contract_id, last.workings AS last_workings
     FROM taken
     JOIN calls c USING (supply_point, event_key)
     JOIN contracts ON contracts.id = c.contract_id
     LEFT JOIN LATERAL (
       SELECT * FROM measurements m WHERE (m.supply_point, m.event_key) = (taken.supply_point, taken.event_key)
       ORDER BY revision DESC LIMIT 1) last ON true`,
    [shard, now, limit],
  );
}

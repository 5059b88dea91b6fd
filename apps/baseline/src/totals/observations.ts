import type { EventTotalsView } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { CONFIDENCE_PERCENT, effectOf, type Group, LEAST_GROUP_SITES } from '#domain';

export interface Observation {
  readonly eventKey: number;
  readonly supplyPoint: string;
  readonly isHeldBack: boolean;
  /** Null leaves the site out of the comparison. */
  readonly changeWh: number | null;
}

export function saveObservations(tx: Transaction, observations: readonly Observation[]): Promise<void> {
  return insertRows(
    tx,
    'observations',
    observations,
    'ON CONFLICT (event_key, supply_point) DO UPDATE SET change_wh = excluded.change_wh',
  );
}

export async function compareWithControl(sql: Sql, eventKey: number): Promise<NonNullable<EventTotalsView['control']>> {
  const rows = await sql.rows<{ isHeldBack: boolean; sites: number; sum: string; squares: string }>(
    `SELECT is_held_back, count(*) AS sites, sum(change_wh), sum(change_wh::numeric * change_wh) AS squares
     FROM observations WHERE event_key = $1 AND change_wh IS NOT NULL GROUP BY is_held_back`,
    [eventKey],
  );
  function groupOf(isHeldBack: boolean): Group {
    const { sites = 0, sum = '0', squares = '0' } = rows.find((row) => row.isHeldBack === isHeldBack) ?? {};
    return { sites, sumWh: BigInt(sum), sumOfSquares: BigInt(squares) };
  }
  const [called, heldBack] = [groupOf(false), groupOf(true)];
  return {
    calledSites: called.sites,
    heldBackSites: heldBack.sites,
    leastSites: LEAST_GROUP_SITES,
    confidencePercent: CONFIDENCE_PERCENT,
    effect: effectOf(called, heldBack),
  };
}

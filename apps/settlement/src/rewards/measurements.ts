import type { EventRecord, Result } from '#contracts';
import type { Sql } from '#database';
import { type Day, Energy, type IsoDate, type Oddity, type Period } from '#domain';
import type { EventQuantity } from '#reporting';
import { inPages, loadEvents } from '#service-kit';

interface StoredMeasurement extends Pick<Result, 'supplyPoint' | 'status'> {
  readonly baselineDays: Day[];
  readonly eventKey: number;
  readonly contractId: string;
  readonly revision: number;
  readonly parts: number;
  readonly partsPerWh: number;
  readonly shortfallParts: number;
  readonly lackingDays: IsoDate[];
  readonly oddity: Oddity | null;
}

export interface MeasuredEvent extends StoredMeasurement {
  readonly event: EventRecord;
  readonly energy: Energy;
}

/** Some of a program's sites, in one reward period or, with null, in all. */
export interface Selection {
  readonly programId: string;
  readonly supplyPoints: readonly string[];
  readonly period: Period | null;
}

/** By site, then by time. */
export async function loadMeasurements(
  sql: Sql,
  { programId, supplyPoints, period }: Selection,
): Promise<MeasuredEvent[]> {
  const rows = await sql.rows<StoredMeasurement>(
    `SELECT m.* FROM measurements m JOIN events e ON e.key = m.event_key AND e.period = coalesce($3, e.period)
     WHERE m.program_id = $1 AND m.supply_point = ANY($2) AND m.status <> 'void'
     ORDER BY m.supply_point, e.ends_at, e.key`,
    [programId, supplyPoints, period],
  );
  const eventOf = await loadEvents(
    sql,
    rows.map(({ eventKey }) => eventKey),
  );
  return rows.map((row) =>
    Object.assign(row, { event: eventOf(row.eventKey), energy: Energy.of(row.parts, row.partsPerWh) }),
  );
}

export function toQuantity({ event, energy, shortfallParts, partsPerWh }: MeasuredEvent): EventQuantity {
  const { id: eventId, date, direction, unitPrice } = event;
  return { eventId, date, direction, unitPrice, energy, shortfall: Energy.of(shortfallParts, partsPerWh) };
}

/** In order, those that have ever been measured in a program. */
export async function listSites(sql: Sql, programId: string, after: string, limit: number): Promise<string[]> {
  const sites = await sql.rows<{ supplyPoint: string }>(
    'SELECT DISTINCT supply_point FROM measurements WHERE program_id = $1 AND supply_point > $2 ORDER BY supply_point LIMIT $3',
    [programId, after, limit],
  );
  return sites.map(({ supplyPoint }) => supplyPoint);
}

/** Few, as each brings its measurements and its ledger into memory. */
const SITES_PER_PAGE = 1000;

export function pagesOfSites(sql: Sql, programId: string): AsyncGenerator<string[]> {
  return inPages((last, limit) => listSites(sql, programId, last ?? '', limit), SITES_PER_PAGE);
}

/** Whether late readings could still give it a result. */
export function lacksReadings({ status, lackingDays }: MeasuredEvent): boolean {
  return status !== 'measured' && lackingDays.length > 0;
}

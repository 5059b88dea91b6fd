import { Injectable } from '@nestjs/common';
import type { DataOf, EventRecord, listLackingSites, ResponseOf, SiteMeasurement, sitesMeasured } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { Energy, groupBy, joined } from '#domain';
import { inPages, loadEvents } from '#service-kit';
import type { MeasuredEvent, Selection, StoredMeasurement } from './measurements';
import { type Loaded, pinForPostingCloses, withPinned } from './pinned-measurements.store';

export type MeasuredBatch = DataOf<typeof sitesMeasured>;
export type LackingSite = ResponseOf<typeof listLackingSites>['items'][number];

type Row = Omit<SiteMeasurement, 'causes'> & { eventKey: number };

/** Few, as each brings its measurements and its ledger into memory. */
const SITES_PER_PAGE = 1000;

@Injectable()
export class MeasurementsStore {
  /** By site, then by time. */
  async load(sql: Sql, { programId, supplyPoints, period, closeId }: Selection): Promise<MeasuredEvent[]> {
    // Each by its key: with `= ANY` and statistics from before the event, the planner would read all its sites.
    const newest = await sql.rows<Loaded>(
      `SELECT m.* FROM (SELECT key FROM events WHERE program_id = $1 AND period = coalesce($3, period)) e,
         unnest($2::text[]) AS site, LATERAL (
           SELECT event_key, supply_point, contract_id, revision, status, baseline_days, parts, parts_per_wh,
             shortfall_parts, lacking_days, oddity, is_unanswered
           FROM measurements WHERE (event_key, supply_point) = (e.key, site) OFFSET 0) m`,
      [programId, [...new Set(supplyPoints)], period],
    );
    const rows = (closeId ? await withPinned(sql, closeId, supplyPoints, newest) : newest).filter(isInEffect);
    const eventOf = await loadEvents(
      sql,
      rows.map(({ eventKey }) => eventKey),
    );
    return bySiteAndTime(
      rows.map((row) => ({ event: eventOf(row.eventKey), energy: Energy.of(row.parts, row.partsPerWh), ...row })),
    );
  }

  /** In order, those that have ever been measured in a program. */
  async listSites(sql: Sql, programId: string, after: string, limit: number): Promise<string[]> {
    const sites = await sql.rows<{ supplyPoint: string }>(
      `SELECT DISTINCT supply_point FROM events e, LATERAL (
         SELECT supply_point FROM measurements WHERE event_key = e.key AND supply_point > $2 ORDER BY supply_point LIMIT $3) next
       WHERE program_id = $1 ORDER BY supply_point LIMIT $3`,
      [programId, after, limit],
    );
    return sites.map(({ supplyPoint }) => supplyPoint);
  }

  pagesOfSites(sql: Sql, programId: string): AsyncGenerator<string[]> {
    return inPages((last, limit) => this.listSites(sql, programId, last ?? '', limit), SITES_PER_PAGE);
  }

  listLacking(sql: Sql, eventKey: number, after: string, limit: number): Promise<LackingSite[]> {
    return sql.rows(
      `SELECT supply_point, contract_id, status, lacking_days AS days FROM measurements
       WHERE event_key = $1 AND supply_point > $2 AND lacking_days <> '{}' ORDER BY supply_point LIMIT $3`,
      [eventKey, after, limit],
    );
  }

  /** The caller holds their shards, so that no close passes its barrier meanwhile. */
  async keep(tx: Transaction, batches: readonly MeasuredBatch[]): Promise<void> {
    const rows = batches.flatMap(({ event, measurements }) =>
      measurements.map((measurement) => toRow(event, measurement)),
    );
    await pinForPostingCloses(tx, rows);
    await keepNewest(tx, 'measurements', ['eventKey', 'supplyPoint'], rows);
  }
}

function isInEffect(row: Loaded): row is StoredMeasurement {
  return row.status !== 'void';
}

/** The server would copy every row to sort them. */
function bySiteAndTime(measurements: readonly MeasuredEvent[]): MeasuredEvent[] {
  const events = [...groupBy(measurements, ({ event }) => event)].sort(
    ([a], [b]) => (a.date + a.end).localeCompare(b.date + b.end) || a.key - b.key,
  );
  const bySite = groupBy(joined(events.map(([, ofEvent]) => ofEvent)), ({ supplyPoint }) => supplyPoint);
  return joined([...bySite.keys()].sort().map((site) => bySite.get(site) ?? []));
}

function toRow({ key }: EventRecord, measurement: SiteMeasurement): Row {
  const { supplyPoint, contractId, revision, status, baselineDays, parts, partsPerWh, lackingDays, oddity } =
    measurement;
  return {
    eventKey: key,
    supplyPoint,
    contractId,
    revision,
    status,
    baselineDays,
    parts,
    partsPerWh,
    shortfallParts: measurement.shortfallParts,
    lackingDays,
    oddity,
    peakWh: measurement.peakWh ?? null,
    isUnanswered: measurement.isUnanswered ?? null,
  };
}

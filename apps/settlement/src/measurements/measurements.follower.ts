import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  type CloseMarker,
  type DataOf,
  eventChanged,
  type EventRecord,
  measurementsMarked,
  type SiteMeasurement,
  sitesMeasured,
} from '#contracts';
import { insertRows, keepNewest, Transaction } from '#database';
import { CAMPAIGN } from '#domain';
import { Follows } from '#messaging';
import { keepEvents } from '#service-kit';

type Batch = DataOf<typeof sitesMeasured>;
type Row = Omit<SiteMeasurement, 'causes'> & { eventKey: number; programId: string };

@Controller()
export class MeasurementsFollower {
  @Follows(eventChanged)
  keepEvents(@Payload() events: EventRecord[], @Ctx() tx: Transaction): Promise<void> {
    return keepEvents(tx, events);
  }

  @Follows(sitesMeasured)
  async keepMeasurements(@Payload() batches: Batch[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    await keepEvents(
      tx,
      batches.map(({ event }) => event),
    );
    const rows = batches.flatMap(({ event, measurements }) =>
      measurements.map((measurement) => toRow(event, measurement)),
    );
    await keepNewest(tx, 'measurements', ['eventKey', 'supplyPoint'], rows);
    await queueCorrections(tx, batches);
    await tx.run(`UPDATE closes SET is_stale = true WHERE status = 'held' AND NOT is_stale AND program_id = ANY($1)`, [
      batches.map(({ event }) => event.programId),
    ]);
  }

  @Follows(measurementsMarked)
  noteMeasuredShards(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return insertRows(
      tx,
      'measured_shards',
      markers.map(({ closeId, shard }) => ({ barrierId: closeId, shard })),
      'ON CONFLICT DO NOTHING',
    );
  }
}

function toRow({ key, programId }: EventRecord, measurement: SiteMeasurement): Row {
  const { supplyPoint, contractId, revision, status, baselineDays, parts, partsPerWh, lackingDays, oddity } =
    measurement;
  return {
    eventKey: key,
    programId,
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
  };
}

/** A measurement that comes after its period's close is a correction. */
async function queueCorrections(tx: Transaction, batches: readonly Batch[]): Promise<void> {
  const closed = `
    SELECT key, e.program_id, closed.period, is_imported FROM events e
    JOIN (SELECT program_id, kind = 'imported' AS is_imported, unnest(periods) AS period FROM closes
          WHERE is_followed AND status IN ('posting', 'closed')) closed USING (program_id, is_imported)
    WHERE key = ANY($1) AND closed.period IN (e.period, '${CAMPAIGN}')`;
  const keys = batches.map(({ event }) => event.key);
  if (!(await tx.exists(closed, [keys]))) return;

  const changes = batches.flatMap(({ event: { key }, measurements }) =>
    measurements.map(({ supplyPoint, causes }) => ({ key, site: supplyPoint, causes })),
  );
  await tx.run(
    `INSERT INTO due_rewards (program_id, period, supply_point, is_imported, causes)
     SELECT DISTINCT program_id, period, site, is_imported, causes
     FROM json_to_recordset($2) AS changed (key int, site text, causes text[]) JOIN (${closed}) closed USING (key)`,
    [keys, JSON.stringify(changes)],
  );
}

import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  type CloseMarker,
  type DataOf,
  eventChanged,
  type EventRecord,
  measurementsMarked,
  sitesMeasured,
} from '#contracts';
import { insertRows, keepNewest, Transaction } from '#database';
import { CAMPAIGN, type MeasurementCause } from '#domain';
import { Follows } from '#messaging';
import { keepEvents } from '#service-kit';

type Batch = DataOf<typeof sitesMeasured>;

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
    const changes: Change[] = [];
    const rows = batches.flatMap(({ event, measurements }) =>
      measurements.map(({ causes, ...measurement }) => {
        changes.push({ key: event.key, site: measurement.supplyPoint, causes });
        return { eventKey: event.key, programId: event.programId, ...measurement };
      }),
    );
    await keepNewest(tx, 'measurements', ['eventKey', 'supplyPoint'], rows);
    await queueCorrections(tx, changes);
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

interface Change {
  readonly key: number;
  readonly site: string;
  readonly causes: readonly MeasurementCause[];
}

/** A measurement that comes after its period's close is a correction. */
function queueCorrections(tx: Transaction, changes: readonly Change[]): Promise<void> {
  return tx.run(
    `INSERT INTO due_rewards (program_id, period, supply_point, is_imported, causes)
     SELECT DISTINCT e.program_id, closed.period, changed.site, e.is_imported, changed.causes
     FROM json_to_recordset($1) AS changed (key int, site text, causes text[]) JOIN events e USING (key)
     JOIN (SELECT program_id, kind = 'imported' AS is_imported, unnest(periods) AS period FROM closes
           WHERE is_followed AND status IN ('posting', 'closed')) closed USING (program_id, is_imported)
     WHERE closed.period IN (e.period, '${CAMPAIGN}')`,
    [JSON.stringify(changes)],
  );
}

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
    const rows = batches.flatMap(({ event, measurements }) =>
      measurements.map((measurement) => ({ eventKey: event.key, programId: event.programId, ...measurement })),
    );
    await keepNewest(tx, 'measurements', ['eventKey', 'supplyPoint'], rows);

    // After a close, a new measurement moves money only where the program takes corrections.
    await tx.run(
      `INSERT INTO due_rewards (program_id, period, supply_point)
       SELECT DISTINCT e.program_id, e.period, changed.supply_point
       FROM unnest($1::int[], $2::text[]) AS changed (key, supply_point) JOIN events e USING (key)
       WHERE (e.program_id, e.is_imported, e.period) IN (
         SELECT program_id, is_imported, unnest(periods) FROM closes WHERE takes_corrections AND status <> 'measuring')`,
      [rows.map(({ eventKey }) => eventKey), rows.map(({ supplyPoint }) => supplyPoint)],
    );
  }

  @Follows(measurementsMarked)
  noteMeasuredShards(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return insertRows(
      tx,
      'measured_shards',
      markers.map(({ closeId, shard }) => ({ closeId, shard })),
      'ON CONFLICT DO NOTHING',
    );
  }
}

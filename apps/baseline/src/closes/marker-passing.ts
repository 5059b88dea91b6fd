import { Injectable } from '@nestjs/common';
import { type CloseMarker, measurementsMarked } from '#contracts';
import { Database } from '#database';
import { Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { AWAITED_MARKERS } from './markers.follower';

/** The shards in which every input has sent its marker, and nothing that the close covers is left to measure. */
const READY = `
  SELECT close_id, shard, program_id, requested_at FROM close_markers m
  GROUP BY close_id, shard, program_id, requested_at
  HAVING count(*) = ${AWAITED_MARKERS.length} AND NOT EXISTS (
    SELECT FROM due_measurements due JOIN events e ON e.key = due.event_key
    WHERE due.shard = m.shard AND due.due_at <= m.requested_at AND e.program_id = m.program_id)`;

/** Passes a close's markers on to settlement, behind the measurements that they wait for. */
@Injectable()
export class MarkerPassing extends Worker {
  readonly name = 'passing close markers';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(READY);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await tx.lock(this.name);
      const ready = await tx.rows<Omit<CloseMarker, 'requestedAt'> & { requestedAt: Date }>(
        `WITH ready AS (${READY}),
           passed AS (DELETE FROM close_markers m USING ready WHERE (m.close_id, m.shard) = (ready.close_id, ready.shard))
         SELECT * FROM ready`,
      );
      await this.outbox.add(
        tx,
        ready.map((marker) => measurementsMarked.of({ ...marker, requestedAt: marker.requestedAt.toISOString() })),
      );
      return ready.length > 0;
    });
  }
}

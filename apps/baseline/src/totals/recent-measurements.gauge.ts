import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { MEASUREMENT_STATUSES } from '#domain';
import { Clock, Gauge, type Sample } from '#service-kit';

/** From two days after an event, when its daily readings should be in, until its month has long been closed. */
@Injectable()
export class RecentMeasurementsGauge extends Gauge {
  readonly name = 'event_sites';
  readonly help = 'The sites of each event that ended 2 to 45 days ago, by the status of their measurement.';
  readonly labelNames = ['program', 'event', 'status'];

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async read(): Promise<Sample[]> {
    return this.database.rows(
      `SELECT program_id AS program, id AS event, status, coalesce(sum(total), 0)::bigint AS value
       FROM events CROSS JOIN unnest($2::text[]) AS status LEFT JOIN event_sums ON event_key = key AND figure = status
       WHERE NOT is_imported AND NOT is_cancelled AND $1 - ends_at BETWEEN interval '2 days' AND interval '45 days'
       GROUP BY 1, 2, 3`,
      [await this.clock.now(), MEASUREMENT_STATUSES],
    );
  }
}

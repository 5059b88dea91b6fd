import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Clock, Gauge, type Sample } from '#service-kit';
import { TotalsStore } from './totals.store';

/** From two days after an event, when its daily readings should be in, until its month has long been closed. */
@Injectable()
export class RecentMeasurementsGauge extends Gauge {
  readonly name = 'event_sites';
  readonly help = 'The sites of each event that ended 2 to 45 days ago, by the status of their measurement.';
  readonly labelNames = ['program', 'event', 'status'];

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly totals: TotalsStore,
  ) {
    super();
  }

  async read(): Promise<Sample[]> {
    return this.totals.countRecentSites(this.database, await this.clock.now());
  }
}

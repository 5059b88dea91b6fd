import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Gauge, type Sample } from '#service-kit';
import { DeliveryLogStore, type QueueFigure } from './delivery-log.store';

/** Those that wait for their first attempt are apart from those that have failed, as one full mailbox does for days. */
@Injectable()
abstract class QueueGauge extends Gauge {
  readonly labelNames = ['channel', 'attempt'];
  protected abstract readonly figure: QueueFigure;

  constructor(
    private readonly database: Database,
    private readonly log: DeliveryLogStore,
  ) {
    super();
  }

  read(): Promise<Sample[]> {
    return this.log.measureQueue(this.database, this.figure);
  }
}

export class QueueLengthGauge extends QueueGauge {
  readonly name = 'queued_deliveries';
  readonly help = 'Deliveries that wait for their first attempt, or for a later one, but not for quiet hours to end.';
  protected readonly figure = 'length';
}

export class QueueAgeGauge extends QueueGauge {
  readonly name = 'delivery_age_seconds';
  readonly help = 'How long the oldest of them has been queued.';
  protected readonly figure = 'ageSeconds';
}

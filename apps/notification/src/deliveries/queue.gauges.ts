import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Gauge, type Sample } from '#service-kit';

/** Those that wait for their first attempt are apart from those that have failed, as one full mailbox does for days. */
@Injectable()
abstract class QueueGauge extends Gauge {
  readonly labelNames = ['channel', 'attempt'];
  protected abstract readonly figure: string;

  constructor(private readonly database: Database) {
    super();
  }

  read(): Promise<Sample[]> {
    const queries = ['email', 'webhook'].flatMap((channel) =>
      Object.entries({ first: 'attempts = 0', later: 'attempts > 0' }).map(
        ([attempt, condition]) => `
          SELECT '${channel}' AS channel, '${attempt}' AS attempt, ${this.figure} AS value
          FROM deliveries WHERE status = 'queued' AND channel = '${channel}' AND ${condition}`,
      ),
    );
    return this.database.rows(queries.join(' UNION ALL '));
  }
}

export class QueueLengthGauge extends QueueGauge {
  readonly name = 'queued_deliveries';
  readonly help = 'Mails and webhook notices that wait for their first attempt, or for a later one.';
  protected readonly figure = 'count(*)';
}

export class QueueAgeGauge extends QueueGauge {
  readonly name = 'delivery_age_seconds';
  readonly help = 'How long the oldest of them has been queued.';
  protected readonly figure = 'coalesce(extract(epoch FROM now() - min(queued_at)), 0)::float';
}

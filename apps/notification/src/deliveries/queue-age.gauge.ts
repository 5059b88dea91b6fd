import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Gauge, type Sample } from '#service-kit';

@Injectable()
export class QueueAgeGauge extends Gauge {
  readonly name = 'delivery_age_seconds';
  readonly help = 'How long the oldest mail or webhook notice has been queued.';
  readonly labelNames = ['channel'];

  constructor(private readonly database: Database) {
    super();
  }

  read(): Promise<Sample[]> {
    const ageOf = (channel: string): string => `
      SELECT '${channel}' AS channel, coalesce(extract(epoch FROM now() - min(queued_at)), 0)::float AS value
      FROM deliveries WHERE status = 'queued' AND channel = '${channel}'`;
    return this.database.rows(['email', 'webhook'].map(ageOf).join(' UNION ALL '));
  }
}

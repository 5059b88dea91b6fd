import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Clock, Gauge, type Sample } from '#service-kit';
import { findDue } from './close-scheduling';

@Injectable()
export class OverdueClosesGauge extends Gauge {
  readonly name = 'close_overdue_seconds';
  readonly help = 'How long each close has gone unfinished since it was begun, or fell due without being begun.';
  readonly labelNames = ['program', 'period', 'kind', 'status'];

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
  }

  async read(): Promise<Sample[]> {
    const now = await this.clock.now();
    const begun = await this.database.rows<Sample>(
      `SELECT program_id AS program, periods[1] AS period, kind, status, extract(epoch FROM $1 - min(requested_at))::float AS value
       FROM closes WHERE status <> 'closed' GROUP BY 1, 2, 3, 4`,
      [now],
    );
    const notBegun = (await findDue(this.database, now)).map(({ period, kind, dueAt }) => ({
      program: period.program.id,
      period: period.name,
      kind,
      status: 'not-begun',
      value: (now.getTime() - dueAt.getTime()) / 1000,
    }));
    return [...begun, ...notBegun];
  }
}

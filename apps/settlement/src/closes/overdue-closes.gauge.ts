import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Clock, Gauge, type Sample } from '#service-kit';
import { CloseScheduling } from './close-scheduling';
import { ProgressStore } from './progress.store';

@Injectable()
export class OverdueClosesGauge extends Gauge {
  readonly name = 'close_overdue_seconds';
  readonly help = 'How long each close has gone unfinished since it was begun, or fell due without being begun.';
  readonly labelNames = ['program', 'period', 'kind', 'status'];

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly progress: ProgressStore,
    private readonly scheduling: CloseScheduling,
  ) {
    super();
  }

  async read(): Promise<Sample[]> {
    const now = await this.clock.now();
    const begun = await this.progress.agesOfUnfinished(this.database, now);
    const notBegun = (await this.scheduling.findDue(this.database, now)).map(({ period, kind, dueAt }) => ({
      program: period.program.id,
      period: period.name,
      kind,
      status: 'not-begun',
      value: (now.getTime() - dueAt.getTime()) / 1000,
    }));
    return [...begun, ...notBegun];
  }
}

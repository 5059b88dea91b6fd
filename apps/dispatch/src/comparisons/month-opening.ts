import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { monthOf } from '#domain';
import { Clock, Worker } from '#service-kit';
import { EventsStore } from '../events/events.store';
import { ComparisonsService } from './comparisons.service';
import { ComparisonsStore } from './comparisons.store';

/** Opens each month's comparisons on its first day. A program's first is the month in which it gains a monthly reward. */
@Injectable()
export class MonthOpening extends Worker {
  readonly name = 'opening months';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly comparisons: ComparisonsService,
    private readonly store: ComparisonsStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.store.listBehind(this.database, monthOf(await this.clock.today()))).length > 0;
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const thisMonth = monthOf(await this.clock.today(tx));
      const [next] = await this.store.listBehind(tx, thisMonth);
      if (next === undefined) return false;
      const { programId, lastMonth } = next;
      await this.comparisons.openMonth(tx, programId, lastMonth === null ? thisMonth : monthOf(lastMonth, 1));
      return true;
    });
  }
}

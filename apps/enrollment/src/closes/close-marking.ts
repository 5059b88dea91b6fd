import { Injectable } from '@nestjs/common';
import { membersMarked, topics } from '#contracts';
import { Database } from '#database';
import { Bus, Outbox } from '#messaging';
import { catchUpOn, markEveryShard, Worker } from '#service-kit';
import { isAnyCloseWaiting, takeWaitingCloses } from './waiting-closes.store';

/** Sends a close's markers behind the changes that were on the contracts topic by then, which may be a long backlog. */
@Injectable()
export class CloseMarking extends Worker {
  readonly name = 'marking closes';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return isAnyCloseWaiting(this.database);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const closes = await takeWaitingCloses(tx);
      await catchUpOn(this.bus, [topics.contracts]);
      await this.outbox.add(tx, markEveryShard(membersMarked, closes));
      return closes.length > 0;
    });
  }
}

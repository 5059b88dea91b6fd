import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import { Database } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, Clock, Worker } from '#service-kit';
import { BroadcastStore } from './broadcast.store';

/** Turns what a program has announced into a notice for each member. */
@Injectable()
export class Broadcaster extends Worker {
  readonly name = 'broadcasting';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly broadcasts: BroadcastStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.broadcasts.nextUnsent(this.database)) !== null;
  }

  async work(): Promise<boolean> {
    const number = await this.broadcasts.nextUnsent(this.database);
    if (number === null) return false;
    // An announcement can overtake the memberships that came before it.
    await catchUpOn(this.bus, [topics.members]);
    await this.broadcasts.fanOut(this.database, number, await this.clock.now());
    return true;
  }
}

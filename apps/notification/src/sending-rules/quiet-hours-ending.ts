import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { quietUntil } from '#domain';
import { Clock, Worker } from '#service-kit';
import { HeldStore } from '../deliveries/held.store';
import { SendingRulesStore } from './sending-rules.store';

@Injectable()
export class QuietHoursEnding extends Worker {
  readonly name = 'ending quiet hours';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly rules: SendingRulesStore,
    private readonly held: HeldStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    if (!(await this.held.hasAny(this.database))) return false;
    const { quietHours } = await this.rules.inForce(this.database);
    return quietUntil(quietHours, await this.clock.now()) === undefined;
  }

  async work(): Promise<boolean> {
    await this.held.release(this.database);
    return true;
  }
}

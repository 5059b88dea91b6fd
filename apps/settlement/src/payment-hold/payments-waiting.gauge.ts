import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Gauge, type Sample } from '#service-kit';
import { whyPaymentsWait } from './payment-hold';

@Injectable()
export class PaymentsWaitingGauge extends Gauge {
  readonly name = 'payments_held';
  readonly help = '1 while bills and payouts wait, for an operator or for a dead letter.';
  readonly labelNames = [];

  constructor(private readonly database: Database) {
    super();
  }

  async read(): Promise<Sample[]> {
    return [{ value: Number((await whyPaymentsWait(this.database)) !== undefined) }];
  }
}

import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Gauge, type Sample } from '#service-kit';
import { PaymentHoldService } from './payment-hold.service';

@Injectable()
export class PaymentsWaitingGauge extends Gauge {
  readonly name = 'payments_held';
  readonly help = '1 while bills and payouts wait, for an operator or for a dead letter.';
  readonly labelNames = [];

  constructor(
    private readonly database: Database,
    private readonly paymentHold: PaymentHoldService,
  ) {
    super();
  }

  async read(): Promise<Sample[]> {
    return [{ value: (await this.paymentHold.mayPay(this.database)) ? 0 : 1 }];
  }
}

import { Controller } from '@nestjs/common';
import { getPaymentHold, type InputOf, type PaymentHold, setPaymentHold } from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';
import { loadPaymentHold } from './payment-hold';

@Controller()
export class PaymentHoldController {
  constructor(private readonly database: Database) {}

  @Serves(getPaymentHold)
  get(): Promise<PaymentHold> {
    return loadPaymentHold(this.database);
  }

  @Serves(setPaymentHold)
  set(@Input() { body }: InputOf<typeof setPaymentHold>): Promise<PaymentHold> {
    return this.database.one(
      `INSERT INTO payment_hold VALUES ($1, $2) ON CONFLICT (is_the_one) DO UPDATE SET (is_held, reason) = ($1, $2)
       RETURNING is_held, reason`,
      [body.isHeld, body.reason],
    );
  }
}

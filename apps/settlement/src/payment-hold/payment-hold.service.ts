import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import type { Sql } from '#database';
import type { Phrase } from '#i18n';
import { findOpenDeadLetter } from '#messaging';
import { Problem } from '#service-kit';
import { PaymentHoldStore } from './payment-hold.store';
import { phrase } from './phrases';

/** What leaves on a bill or for the bank cannot be called back, so it waits while our records are known to be behind. */
@Injectable()
export class PaymentHoldService {
  constructor(private readonly store: PaymentHoldStore) {}

  async mayPay(sql: Sql): Promise<boolean> {
    return (await this.whyPaymentsWait(sql)) === undefined;
  }

  async assertMayPay(sql: Sql): Promise<void> {
    const cause = await this.whyPaymentsWait(sql);
    if (cause !== undefined) throw new Problem('unavailable', cause);
  }

  private async whyPaymentsWait(sql: Sql): Promise<Phrase | undefined> {
    const { isHeld, reason, reasonPhrase } = await this.store.load(sql);
    if (isHeld) return phrase('payments-held', { reason: reasonPhrase ?? reason });
    const letterId = await findOpenDeadLetter(sql, [topics.members, topics.programs], 'settlement');
    return letterId === undefined ? undefined : phrase('payments-await-dead-letter', { letterId });
  }
}

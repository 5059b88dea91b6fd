import { Injectable } from '@nestjs/common';
import type { PaymentHold } from '#contracts';
import type { Sql } from '#database';
import { paymentHoldEntity } from './payment-hold.entity';
import { phrase } from './phrases';

/** The migration writes its English into the first row. */
const NEVER_HELD = phrase('never-held');
const RESTORED = phrase('restored-from-backup');

@Injectable()
export class PaymentHoldStore {
  /** A backup leaves the row out, so that however it is restored, payments are held from the first moment. */
  async load(sql: Sql): Promise<PaymentHold> {
    const hold = await sql.entities.findOneBy(paymentHoldEntity, { isTheOne: true });
    if (hold === null) return { isHeld: true, reason: RESTORED.en, reasonPhrase: RESTORED };
    const { isHeld, reason } = hold;
    return { isHeld, reason, ...(reason === NEVER_HELD.en && { reasonPhrase: NEVER_HELD }) };
  }

  async save(sql: Sql, { isHeld, reason }: PaymentHold): Promise<PaymentHold> {
    await sql.entities.upsert(paymentHoldEntity, { isTheOne: true, isHeld, reason }, ['isTheOne']);
    return { isHeld, reason };
  }
}

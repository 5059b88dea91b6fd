import { type PaymentHold, topics } from '#contracts';
import type { Sql } from '#database';
import { findOpenDeadLetter } from '#messaging';
import { Problem } from '#service-kit';

/** A backup leaves the row out, so that however it is restored, payments are held from the first moment. */
export async function loadPaymentHold(sql: Sql): Promise<PaymentHold> {
  const hold = await sql.row<PaymentHold>('SELECT is_held, reason FROM payment_hold');
  return hold ?? { isHeld: true, reason: 'restored from a backup' };
}

/** What leaves on a bill or for the bank cannot be called back, so it waits while our records are known to be behind. */
export async function whyPaymentsWait(sql: Sql): Promise<string | undefined> {
  const { isHeld, reason } = await loadPaymentHold(sql);
  if (isHeld) return `payments are held (${reason}); an operator lifts that with PUT /v1/payment-hold`;
  const letter = await findOpenDeadLetter(sql, [topics.members, topics.programs], 'settlement');
  return letter === undefined ? undefined : `dead letter ${letter} may change who is paid; it must be dealt with first`;
}

export async function assertMayPay(sql: Sql): Promise<void> {
  const cause = await whyPaymentsWait(sql);
  if (cause !== undefined) throw new Problem('unavailable', cause);
}

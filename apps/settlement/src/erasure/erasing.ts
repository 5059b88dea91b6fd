import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { customerErased, type DataOf } from '#contracts';
import { Database, Transaction } from '#database';
import { Follows } from '#messaging';
import { Worker } from '#service-kit';
import { CREDITS_WITH_BALANCES } from '../ledger/balances';
import { LEDGER_LOCK } from '../ledger/ledger';
import { PAYEE } from '../payouts/transfers';

/** The ledger holds ids and sums alone, and stays as it is. */
@Controller()
export class ErasureFollower {
  @Follows(customerErased)
  async erase(@Payload() erasures: DataOf<typeof customerErased>[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lock(LEDGER_LOCK);
    for (const { customerId, holding } of erasures) {
      await tx.run(
        `INSERT INTO erased_payees AS held VALUES ($1, $2)
         ON CONFLICT (customer_id) DO UPDATE SET contract_ids = held.contract_ids || excluded.contract_ids`,
        [customerId, holding === null ? [] : [holding.contractId]],
      );
      if (holding === null) continue;
      await tx.run(
        `UPDATE objections SET reason = '(erased)' WHERE contract_id = $1 AND (customer_id = $4 OR daterange($2, $3) @> received_on)`,
        [holding.contractId, holding.startsOn, holding.endsOn, customerId],
      );
    }
  }
}

const IS_DUE = `NOT EXISTS (
  SELECT FROM payout_batches b JOIN transfers t ON t.batch_id = b.id
  WHERE t.customer_id = erased_payees.customer_id AND b.status NOT IN ('answered', 'cancelled'))
  AND NOT EXISTS (
    SELECT FROM ${CREDITS_WITH_BALANCES} JOIN bank_accounts a ON a.customer_id = erased_payees.customer_id AND NOT a.has_failed
    WHERE c.contract_id = ANY(contract_ids) AND b.way = 'transfer' AND b.open > 0 AND ${PAYEE} = a.customer_id)`;

/** Drops an erased payee's account, and the bank files that hold it, once all that waits for a transfer has been paid. */
@Injectable()
export class PayeeErasing extends Worker {
  readonly name = 'erasing payees';

  constructor(private readonly database: Database) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(`SELECT FROM erased_payees WHERE ${IS_DUE}`);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      await tx.run(
        `WITH due AS (DELETE FROM erased_payees WHERE ${IS_DUE} RETURNING customer_id),
           closed AS (DELETE FROM bank_accounts WHERE customer_id IN (SELECT * FROM due)),
           blanked AS (
             UPDATE transfers SET account = NULL, reason = NULL WHERE customer_id IN (SELECT * FROM due) RETURNING batch_id, status)
         UPDATE payout_batches SET file = NULL WHERE id IN (SELECT batch_id FROM blanked WHERE status IN ('paid', 'returned'))`,
      );
      return true;
    });
  }
}

import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { customerErased, type DataOf } from '#contracts';
import { Database, Transaction } from '#database';
import { Follows } from '#messaging';
import { Worker } from '#service-kit';
import { LEDGER_LOCK } from '../ledger/ledger';

/** The ledger holds ids and sums alone, and stays as it is. */
@Controller()
export class ErasureFollower {
  @Follows(customerErased)
  async erase(@Payload() erasures: DataOf<typeof customerErased>[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lock(LEDGER_LOCK);
    for (const { customerId, holding } of erasures) {
      await tx.run('DELETE FROM bank_accounts WHERE customer_id = $1', [customerId]);
      await tx.run('INSERT INTO erased_payees VALUES ($1) ON CONFLICT DO NOTHING', [customerId]);
      if (holding === null) continue;
      await tx.run(
        `UPDATE objections SET reason = '(erased)' WHERE contract_id = $1 AND daterange($2, $3) @> received_on`,
        [holding.contractId, holding.startsOn, holding.endsOn],
      );
    }
  }
}

const IS_DUE = `NOT EXISTS (
  SELECT FROM payout_batches b JOIN transfers t ON t.batch_id = b.id
  WHERE t.customer_id = erased_payees.customer_id AND b.status NOT IN ('answered', 'cancelled'))`;

/** Drops an erased payee's account from payout batches, and the bank files that hold it, once the bank has answered. */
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
           blanked AS (
             UPDATE transfers SET account = NULL, reason = NULL WHERE customer_id IN (SELECT * FROM due) RETURNING batch_id, status)
         UPDATE payout_batches SET file = NULL WHERE id IN (SELECT batch_id FROM blanked WHERE status IN ('paid', 'returned'))`,
      );
      return true;
    });
  }
}

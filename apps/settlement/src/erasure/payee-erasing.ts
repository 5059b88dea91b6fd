import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Worker } from '#service-kit';
import { LEDGER_LOCK } from '../ledger/ledger';
import { ErasedPayeesStore } from './erased-payees.store';

/** Drops an erased payee's account, and the bank files that hold it, once all that waits for a transfer has been paid. */
@Injectable()
export class PayeeErasing extends Worker {
  readonly name = 'erasing payees';

  constructor(
    private readonly database: Database,
    private readonly payees: ErasedPayeesStore,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.payees.hasAnyDue(this.database);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      await this.payees.eraseDue(tx);
      return true;
    });
  }
}

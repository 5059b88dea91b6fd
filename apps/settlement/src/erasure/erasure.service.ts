import { Injectable } from '@nestjs/common';
import type { customerErased, DataOf } from '#contracts';
import type { Transaction } from '#database';
import { LEDGER_LOCK } from '../ledger/ledger';
import { ObjectionsStore } from '../objections/objections.store';
import { ErasedPayeesStore } from './erased-payees.store';

@Injectable()
export class ErasureService {
  constructor(
    private readonly objections: ObjectionsStore,
    private readonly payees: ErasedPayeesStore,
  ) {}

  /** The ledger holds ids and sums alone, and stays as it is. */
  async erase(tx: Transaction, erasures: readonly DataOf<typeof customerErased>[]): Promise<void> {
    await tx.lock(LEDGER_LOCK);
    for (const { customerId, holding } of erasures) {
      await this.payees.queue(tx, customerId, holding === null ? [] : [holding.contractId]);
      if (holding !== null) await this.objections.eraseReasons(tx, customerId, holding);
    }
  }
}

import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { PaymentHoldModule } from '../payment-hold/payment-hold.module';
import { BankAccountsController } from './bank-accounts.controller';
import { BankAccountsService } from './bank-accounts.service';
import { BankAccountsStore } from './bank-accounts.store';
import { BatchesController } from './batches.controller';
import { BatchesService } from './batches.service';
import { BatchesStore } from './batches.store';
import { Transfers } from './transfers';
import { TransfersStore } from './transfers.store';

@Module({
  imports: [CopiesModule, PaymentHoldModule, LedgerModule],
  controllers: [BankAccountsController, BatchesController],
  providers: [BankAccountsService, BatchesService, Transfers, BankAccountsStore, BatchesStore, TransfersStore],
})
export class PayoutsModule {}

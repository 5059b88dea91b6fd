import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { CostsStore } from './costs.store';
import { FinanceController } from './finance.controller';
import { FinanceStore } from './finance.store';
import { ReconciliationService } from './reconciliation.service';

@Module({
  imports: [CopiesModule, LedgerModule],
  controllers: [FinanceController],
  providers: [ReconciliationService, FinanceStore, CostsStore],
})
export class FinanceModule {}

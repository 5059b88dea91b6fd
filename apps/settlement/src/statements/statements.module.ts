import { Module } from '@nestjs/common';
import { ClosesModule } from '../closes/closes.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { PeriodsModule } from '../periods/periods.module';
import { RewardsModule } from '../rewards/rewards.module';
import { DifferencesStore } from './differences.store';
import { Settling } from './settling';
import { StatementsController } from './statements.controller';
import { StatementsStore } from './statements.store';

@Module({
  imports: [CopiesModule, LedgerModule, PeriodsModule, RewardsModule, ClosesModule],
  controllers: [StatementsController],
  providers: [Settling, StatementsStore, DifferencesStore],
  exports: [Settling, StatementsStore, DifferencesStore],
})
export class StatementsModule {}

import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { ObjectionsModule } from '../objections/objections.module';
import { RewardsModule } from '../rewards/rewards.module';
import { StatementsModule } from '../statements/statements.module';
import { RewardPosting } from './reward-posting';

@Module({
  imports: [CopiesModule, LedgerModule, RewardsModule, StatementsModule, ObjectionsModule],
  providers: [RewardPosting],
})
export class PostingModule {}

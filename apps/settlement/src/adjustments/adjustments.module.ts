import { Module } from '@nestjs/common';
import { BonusesModule } from '../bonuses/bonuses.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { StatementsModule } from '../statements/statements.module';
import { Adjusting } from './adjusting';
import { AdjustmentsController } from './adjustments.controller';
import { AdjustmentsService } from './adjustments.service';
import { AdjustmentsStore } from './adjustments.store';

@Module({
  imports: [CopiesModule, LedgerModule, StatementsModule, BonusesModule],
  controllers: [AdjustmentsController],
  providers: [AdjustmentsService, Adjusting, AdjustmentsStore],
})
export class AdjustmentsModule {}

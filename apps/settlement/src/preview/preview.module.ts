import { Module } from '@nestjs/common';
import { ClosesModule } from '../closes/closes.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { MeasurementsModule } from '../measurements/measurements.module';
import { PeriodsModule } from '../periods/periods.module';
import { RewardsModule } from '../rewards/rewards.module';
import { StatementsModule } from '../statements/statements.module';
import { PreviewController } from './preview.controller';
import { PreviewService } from './preview.service';

@Module({
  imports: [
    CopiesModule,
    LedgerModule,
    MeasurementsModule,
    PeriodsModule,
    RewardsModule,
    ClosesModule,
    StatementsModule,
  ],
  controllers: [PreviewController],
  providers: [PreviewService],
})
export class PreviewModule {}

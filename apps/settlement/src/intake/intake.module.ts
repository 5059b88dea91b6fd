import { Module } from '@nestjs/common';
import { ClosesModule } from '../closes/closes.module';
import { CopiesModule } from '../copies/copies.module';
import { LedgerModule } from '../ledger/ledger.module';
import { MeasurementsModule } from '../measurements/measurements.module';
import { RewardsModule } from '../rewards/rewards.module';
import { CopiesFollower } from './copies.follower';
import { IntakeService } from './intake.service';
import { MeasurementsFollower } from './measurements.follower';

@Module({
  imports: [CopiesModule, LedgerModule, MeasurementsModule, RewardsModule, ClosesModule],
  controllers: [CopiesFollower, MeasurementsFollower],
  providers: [IntakeService],
})
export class IntakeModule {}

import { Module } from '@nestjs/common';
import { MeasurementsModule } from '../measurements/measurements.module';
import { DueRewardsStore } from './due-rewards.store';
import { RewardsService } from './rewards.service';
import { RewardsStore } from './rewards.store';

@Module({
  imports: [MeasurementsModule],
  providers: [RewardsService, RewardsStore, DueRewardsStore],
  exports: [RewardsService, DueRewardsStore],
})
export class RewardsModule {}

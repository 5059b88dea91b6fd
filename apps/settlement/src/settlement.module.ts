import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { CloseAdvancing } from './closes/close-advancing';
import { ClosesController } from './closes/closes.controller';
import { CreditPosting } from './credits/credit-posting';
import { FeedController } from './credits/feed.controller';
import { MeasurementsFollower } from './measurements/measurements.follower';
import { ReportController } from './report/report.controller';
import { Rewards } from './rewards/rewards';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [MeasurementsFollower, ClosesController, ReportController, FeedController],
  providers: [Rewards, CloseAdvancing, CreditPosting],
})
export class SettlementModule {}

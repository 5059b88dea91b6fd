import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { MeasurementsModule } from '../measurements/measurements.module';
import { RewardsModule } from '../rewards/rewards.module';
import { StatementsModule } from '../statements/statements.module';
import { ReportController } from './report.controller';
import { ReportService } from './report.service';
import { ReportStore } from './report.store';

@Module({
  imports: [CopiesModule, MeasurementsModule, RewardsModule, StatementsModule],
  controllers: [ReportController],
  providers: [ReportService, ReportStore],
})
export class ReportModule {}

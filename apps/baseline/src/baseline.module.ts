import { Module } from '@nestjs/common';
import { MonthDropping, ProgramCopiesModule } from '#service-kit';
import { MarkerPassing } from './closes/marker-passing';
import { MarkersFollower } from './closes/markers.follower';
import { DemandFollower, DemandSumming } from './demand/demand-summing';
import { ExcludedDaysController } from './excluded-days/excluded-days.controller';
import { DAY_TABLES, DaysFollower } from './inputs/days.follower';
import { InputsFollower } from './inputs/inputs.follower';
import { ExpectedBaselinesController } from './measurements/expected-baselines.controller';
import { MeasurementsController } from './measurements/measurements.controller';
import { Measuring } from './measurements/measuring';
import { RecentMeasurementsGauge } from './totals/recent-measurements.gauge';
import { TotalsController } from './totals/totals.controller';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    DaysFollower,
    InputsFollower,
    MarkersFollower,
    DemandFollower,
    MeasurementsController,
    ExpectedBaselinesController,
    ExcludedDaysController,
    TotalsController,
  ],
  providers: [Measuring, MarkerPassing, DemandSumming, MonthDropping.of(DAY_TABLES), RecentMeasurementsGauge],
})
export class BaselineModule {}

import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { MarkerPassing } from './closes/marker-passing';
import { MarkersFollower } from './closes/markers.follower';
import { DemandFollower, DemandSumming } from './demand/demand-summing';
import { ExcludedDaysController } from './excluded-days/excluded-days.controller';
import { InputsFollower } from './inputs/inputs.follower';
import { ExpectedBaselinesController } from './measurements/expected-baselines.controller';
import { MeasurementsController } from './measurements/measurements.controller';
import { Measuring } from './measurements/measuring';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    InputsFollower,
    MarkersFollower,
    DemandFollower,
    MeasurementsController,
    ExpectedBaselinesController,
    ExcludedDaysController,
  ],
  providers: [Measuring, MarkerPassing, DemandSumming],
})
export class BaselineModule {}

import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { MarkerPassing } from './closes/marker-passing';
import { MarkersFollower } from './closes/markers.follower';
import { InputsFollower } from './inputs/inputs.follower';
import { MeasurementsController } from './measurements/measurements.controller';
import { Measuring } from './measurements/measuring';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [InputsFollower, MarkersFollower, MeasurementsController],
  providers: [Measuring, MarkerPassing],
})
export class BaselineModule {}

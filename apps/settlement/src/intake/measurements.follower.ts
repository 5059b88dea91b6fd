import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type CloseMarker, type DataOf, measurementsMarked, sitesMeasured } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { ProgressStore } from '../closes/progress.store';
import { IntakeService } from './intake.service';

@Controller()
export class MeasurementsFollower {
  constructor(
    private readonly progress: ProgressStore,
    private readonly intake: IntakeService,
  ) {}

  @Follows(sitesMeasured)
  keepMeasurements(@Payload() batches: DataOf<typeof sitesMeasured>[], @Ctx() tx: Transaction): Promise<void> {
    return this.intake.takeMeasurements(tx, batches);
  }

  @Follows(measurementsMarked)
  noteMeasuredShards(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return this.progress.noteMeasuredShards(tx, markers);
  }
}

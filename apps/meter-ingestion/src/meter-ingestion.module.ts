import { Module } from '@nestjs/common';
import { MonthDropping } from '#service-kit';
import { ClosesFollower, CloseMarking } from './closes/close-marking';
import { DaysController } from './days/days.controller';
import { DAY_TABLES } from './days/stored-days';
import { UploadApplying } from './days/upload-applying';
import { Resending } from './resending/resending';
import { ResendingController } from './resending/resending.controller';
import { EventsFollower, MonthExpiring } from './retention/month-expiring';
import { ReadingsTopicFollower } from './uploads/readings-topic.follower';
import { ReceiptsController } from './uploads/receipts.controller';
import { UploadSweeping } from './uploads/upload-sweeping';
import { Uploads } from './uploads/uploads';
import { UploadsController } from './uploads/uploads.controller';
import { VoidsController } from './voids/voids.controller';

@Module({
  controllers: [
    UploadsController,
    ReceiptsController,
    VoidsController,
    ReadingsTopicFollower,
    DaysController,
    ResendingController,
    ClosesFollower,
    EventsFollower,
  ],
  providers: [
    Uploads,
    UploadApplying,
    UploadSweeping,
    Resending,
    CloseMarking,
    MonthExpiring,
    MonthDropping.of(DAY_TABLES),
  ],
})
export class MeterIngestionModule {}

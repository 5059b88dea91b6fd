import { Controller } from '@nestjs/common';
import {
  IDEMPOTENCY_HEADER,
  type InputOf,
  type Receipt,
  type ResponseOf,
  tryReadings,
  uploadReadings,
} from '#contracts';
import { Actor, BodyStream, Input, Serves, type StreamedBody } from '#service-kit';
import { ReceivingService } from './receiving.service';

@Controller()
export class UploadsController {
  constructor(private readonly receiving: ReceivingService) {}

  @Serves(uploadReadings)
  upload(
    @Input() { hold, [IDEMPOTENCY_HEADER]: idempotencyKey, ...request }: InputOf<typeof uploadReadings>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() sentBy: string,
  ): Promise<Receipt> {
    return this.receiving.receive(request, file, { sentBy, hold, idempotencyKey });
  }

  @Serves(tryReadings)
  dryRun(
    @Input() request: InputOf<typeof tryReadings>,
    @BodyStream() file: StreamedBody | undefined,
  ): Promise<ResponseOf<typeof tryReadings>> {
    return this.receiving.dryRun(request, file);
  }
}

import { Controller } from '@nestjs/common';
import { getResend, resendReadings, type ResponseOf } from '#contracts';
import { Database } from '#database';
import { Serves } from '#service-kit';
import { ResendStore } from './resend.store';

@Controller()
export class ResendingController {
  constructor(
    private readonly database: Database,
    private readonly store: ResendStore,
  ) {}

  @Serves(resendReadings)
  start(): Promise<ResponseOf<typeof resendReadings>> {
    return this.store.restart(this.database);
  }

  @Serves(getResend)
  get(): Promise<ResponseOf<typeof getResend>> {
    return this.store.progress(this.database);
  }
}

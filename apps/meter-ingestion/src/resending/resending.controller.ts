import { Controller } from '@nestjs/common';
import { getResend, resendReadings, type ResponseOf } from '#contracts';
import { Database } from '#database';
import { Serves } from '#service-kit';

@Controller()
export class ResendingController {
  constructor(private readonly database: Database) {}

  @Serves(resendReadings)
  start(): Promise<ResponseOf<typeof resendReadings>> {
    return this.database.one(
      `UPDATE resend SET (is_running, after_site, days) = (true, '', 0) RETURNING is_running, days`,
    );
  }

  @Serves(getResend)
  get(): Promise<ResponseOf<typeof getResend>> {
    return this.database.one('SELECT is_running, days FROM resend');
  }
}

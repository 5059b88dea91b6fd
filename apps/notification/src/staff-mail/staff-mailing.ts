import { Inject, Injectable } from '@nestjs/common';
import { Database } from '#database';
import type { Logger } from '#runtime';
import { LOGGER, Worker } from '#service-kit';
import { Smtp } from '../mail/smtp';
import { StaffMailStore } from './staff-mail.store';

@Injectable()
export class StaffMailing extends Worker {
  readonly name = 'mailing staff';
  private sending = 0;

  constructor(
    private readonly database: Database,
    private readonly smtp: Smtp,
    private readonly store: StaffMailStore,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return this.sending > 0 || this.store.hasDue(this.database);
  }

  async work(): Promise<boolean> {
    this.sending += 1;
    try {
      const mail = await this.store.lease(this.database);
      if (mail === undefined) return false;
      const { id, recipient, subject, text } = mail;
      const { status, cause } = await this.smtp.deliver(id, recipient, { subject, text });
      if (status !== 'sent') this.logger.warn({ cause }, 'A mail to staff was not taken');
      if (status !== 'queued') await this.store.remove(this.database, id);
      return true;
    } finally {
      this.sending -= 1;
    }
  }
}

import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, staffAlerted } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { Smtp } from '../mail/smtp';
import { StaffMailStore } from './staff-mail.store';

@Controller()
export class StaffMailFollower {
  constructor(
    private readonly smtp: Smtp,
    private readonly store: StaffMailStore,
  ) {}

  /** Nobody has said which language an address reads, so a mail has both. */
  @Follows(staffAlerted)
  async queue(@Payload() alerts: DataOf<typeof staffAlerted>[], @Ctx() tx: Transaction): Promise<void> {
    if (!this.smtp.isConfigured) return;
    const mails = alerts.flatMap(({ recipients, subject, text, path }) =>
      recipients.map((recipient) => ({
        recipient,
        subject: `${subject.ja} / ${subject.en}`,
        text: `${text.ja}\n\n${text.en}\n\n${this.smtp.origin}${path}\n`,
      })),
    );
    await this.store.add(tx, mails);
  }
}

import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Courier } from '../deliveries/courier';
import { DeliveryQueue, isDue } from '../deliveries/delivery-queue';
import { LostAddresses } from './lost-addresses';
import { Pace } from './pace';
import { type MailOutcome, Smtp } from './smtp';

@Injectable()
export class MailSending extends Courier<MailOutcome> {
  readonly name = 'sending mail';
  private readonly pace: Pace | undefined;

  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
    private readonly smtp: Smtp,
    private readonly lostAddresses: LostAddresses,
  ) {
    super();
    const perSecond = smtp.settings.SMTP_MAILS_PER_SECOND;
    this.pace = perSecond === undefined ? undefined : new Pace(perSecond);
  }

  protected hasDue(): Promise<boolean> {
    return this.database.exists(`SELECT FROM deliveries d WHERE ${isDue('email')}`);
  }

  /** No more than there are connections: a mail that waited for one could outlive its event, or hold up a call. */
  protected async depart(underWay: number): Promise<Promise<MailOutcome>[]> {
    const room = Math.min(
      this.smtp.settings.SMTP_CONNECTIONS - underWay,
      this.pace?.allowedAt(performance.now()) ?? Infinity,
    );
    const parcels = room > 0 ? await this.queue.take('email', room) : [];
    this.pace?.spend(parcels.length);
    return parcels.map((parcel) => this.smtp.send(parcel));
  }

  protected record(outcomes: readonly MailOutcome[]): Promise<void> {
    return this.database.transaction(async (tx) => {
      await this.queue.record(tx, outcomes);
      for (const { parcel } of outcomes.filter(({ addressIsDead }) => addressIsDead)) {
        await this.lostAddresses.giveUp(tx, parcel.notice.programId, parcel.recipient, 'does-not-exist');
      }
    });
  }
}

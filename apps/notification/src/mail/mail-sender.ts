import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Throttle } from '#runtime';
import { Brands } from '../branding/brands';
import type { Attempt } from '../deliveries/delivery';
import { DeliveryQueue } from '../deliveries/delivery-queue';
import { DeliveryStore } from '../deliveries/delivery.store';
import { Sender } from '../deliveries/sender';
import { LostAddresses } from './lost-addresses';
import { Smtp } from './smtp';

@Injectable()
export class MailSender extends Sender<Attempt> {
  readonly name = 'sending mail';
  private readonly throttle: Throttle | undefined;

  constructor(
    private readonly database: Database,
    private readonly deliveries: DeliveryStore,
    private readonly queue: DeliveryQueue,
    private readonly smtp: Smtp,
    private readonly lostAddresses: LostAddresses,
    private readonly brands: Brands,
  ) {
    super();
    const perSecond = smtp.settings.SMTP_MAILS_PER_SECOND;
    this.throttle = perSecond === undefined ? undefined : new Throttle(perSecond);
  }

  protected hasDue(): Promise<boolean> {
    return this.deliveries.hasDue(this.database, 'email');
  }

  /** No more than there are connections: a mail that waited for one could outlive its event, or hold up a call. */
  protected async startSends(pending: number): Promise<Promise<Attempt>[]> {
    const brandOf = await this.brands.inForce();
    const limit = Math.min(
      this.smtp.settings.SMTP_CONNECTIONS - pending,
      this.throttle?.allowedAt(performance.now()) ?? Infinity,
    );
    const deliveries = limit > 0 ? await this.queue.take({ channel: 'email', limit }) : [];
    this.throttle?.spend(deliveries.length);
    return deliveries.map((delivery) => this.smtp.send(delivery, brandOf(delivery.notice.programId)));
  }

  protected record(attempts: readonly Attempt[]): Promise<void> {
    return this.database.transaction(async (tx) => {
      await this.queue.record(tx, attempts);
      for (const { delivery } of attempts.filter(({ cause }) => cause === 'no-such-address')) {
        await this.lostAddresses.giveUp(tx, delivery.notice.programId, delivery.recipient, 'does-not-exist');
      }
    });
  }
}

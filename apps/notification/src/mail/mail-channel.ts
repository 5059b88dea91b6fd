import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Throttle } from '#runtime';
import { AcceptanceTokens } from '../accepting/acceptance-tokens';
import { Brands } from '../branding/brands';
import { Channel, type Router } from '../deliveries/channel';
import type { Attempt, Destination } from '../deliveries/delivery';
import { DeliveryQueue } from '../deliveries/delivery-queue';
import type { Reach } from '../reach/reach';
import { LostAddresses } from './lost-addresses';
import { mailOf } from './notice-mail';
import { Smtp } from './smtp';

@Injectable()
export class MailChannel extends Channel<Attempt> {
  readonly id = 'email';
  readonly name = 'sending mail';
  private readonly throttle: Throttle | undefined;

  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
    private readonly smtp: Smtp,
    private readonly lostAddresses: LostAddresses,
    private readonly brands: Brands,
    private readonly tokens: AcceptanceTokens,
  ) {
    super();
    const perSecond = smtp.settings.SMTP_MAILS_PER_SECOND;
    this.throttle = perSecond === undefined ? undefined : new Throttle(perSecond);
  }

  router(): Promise<Router> {
    return Promise.resolve(({ reach, chosen }) => (chosen.includes(this.id) ? this.destinationsOf(reach) : []));
  }

  destinationsOf({ emails }: Reach): Destination[] {
    const status = this.smtp.isConfigured ? 'queued' : 'kept';
    return emails.map((recipient) => ({ recipient, status, unsubscribeToken: randomUUID() }));
  }

  protected hasDue(): Promise<boolean> {
    return this.queue.hasDue(this.id);
  }

  /** No more than there are connections: a mail that waited for one could outlive its event, or hold up a call. */
  protected async startSends(pending: number): Promise<Promise<Attempt>[]> {
    const brandOf = await this.brands.inForce();
    const sign = await this.tokens.signer();
    const limit = Math.min(
      this.smtp.settings.SMTP_CONNECTIONS - pending,
      this.throttle?.allowedAt(performance.now()) ?? Infinity,
    );
    const deliveries = limit > 0 ? await this.queue.take({ channel: this.id, limit }) : [];
    this.throttle?.spend(deliveries.length);
    return deliveries.map(async (delivery) => {
      const { id, recipient, noticeNumber, notice } = delivery;
      const mail = mailOf(delivery, brandOf(notice.programId), this.smtp.origin, () => sign(noticeNumber, notice.id));
      return { delivery, ...(await this.smtp.deliver(`${notice.id}.${id}`, recipient, mail)) };
    });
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

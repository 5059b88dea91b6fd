import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Database } from '#database';
import { Throttle } from '#runtime';
import { Brands } from '../branding/brands';
import { Channel, type Router } from '../deliveries/channel';
import type { Delivery, Outcome, Parcel } from '../deliveries/delivery';
import { DeliveryQueue } from '../deliveries/delivery-queue';
import { MailTakeover } from '../mail/mail-takeover';
import { NOTICES_LOCK, priorityOf, URGENT } from '../notices/notice';
import { phrase } from '../phrases';
import { LineApi, type LineMessage } from './line-api';
import { LineBudget } from './line-budget';
import { LineLinkStore } from './line-link.store';
import { isShared, messagesOf } from './line-messages';
import { MOST_RECIPIENTS, pack, recipientsOf } from './packing';

const REQUESTS_AT_ONCE = 50;
/** Half of LINE's limits, which are 2,000 pushes or 200 multicasts a second. */
const [PUSHES_PER_SECOND, PUSHES_PER_MULTICAST] = [1000, 10];
/** Then mail takes over: a household that hears twice loses less than one that hears late. */
const PATIENCE_MS = { urgent: 2 * 60_000, other: 15 * 60_000 };
/** After 24 hours LINE forgets a retry key, and would send the messages again. */
const KEY_LASTS_MS = 23 * 3600_000;

interface Sent extends Outcome {
  readonly deliveries: readonly Delivery[];
}

@Injectable()
export class LineChannel extends Channel<Sent> {
  readonly id = 'line';
  readonly name = 'sending LINE messages';
  private readonly throttle = new Throttle(PUSHES_PER_SECOND);
  private readonly inTurn = pLimit(REQUESTS_AT_ONCE);

  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
    private readonly line: LineApi,
    private readonly links: LineLinkStore,
    private readonly budget: LineBudget,
    private readonly brands: Brands,
    private readonly mail: MailTakeover,
  ) {
    super();
  }

  router(): Promise<Router> {
    return Promise.resolve(({ reach: { line }, chosen }) =>
      line && chosen.includes(this.id) ? [{ recipient: line.userId, status: 'queued', unsubscribeToken: null }] : [],
    );
  }

  protected hasDue(): Promise<boolean> {
    return this.queue.hasDue(this.id);
  }

  protected async startSends(pending: number): Promise<Promise<Sent>[]> {
    if (pending >= REQUESTS_AT_ONCE || this.throttle.allowedAt(performance.now()) <= 0) return [];
    const brandOf = await this.brands.inForce();
    const write = ({ notice, eventKey }: Delivery): LineMessage[] =>
      messagesOf(notice, eventKey, brandOf(notice.programId));

    const { parcels, unpacked } = await this.queue.takeParcels(
      { channel: this.id, limit: MOST_RECIPIENTS },
      async (loose, tx) => pack(loose, write, await this.budget.room(tx)),
    );
    const packed = parcels.flatMap(({ deliveries }) => deliveries);
    const unreachable = await this.links.findUnreachable(this.database, packed);
    const sends = parcels.flatMap((parcel) => {
      const [first, ...others] = parcel.deliveries.filter(({ id }) => !unreachable.has(id));
      if (first === undefined) return [];
      this.throttle.spend(isShared(first.notice) ? PUSHES_PER_MULTICAST : 1);
      return this.inTurn(() => this.send({ ...parcel, deliveries: [first, ...others] }, write(first)));
    });
    const unsent: Sent[] = [
      { deliveries: unpacked, status: 'failed', cause: 'cap-reached', error: phrase('line-cap-reached') },
      { deliveries: packed.filter(({ id }) => unreachable.has(id)), status: 'stopped' },
    ];
    return [...sends, ...unsent.filter(({ deliveries }) => deliveries.length > 0).map((each) => Promise.resolve(each))];
  }

  protected record(results: readonly Sent[]): Promise<void> {
    const attempts = results.flatMap(({ deliveries, status, cause, error }) =>
      deliveries.map((delivery) => ({ delivery, status, cause, error })),
    );
    const givenUp = attempts.filter(({ status }) => status === 'failed' || status === 'stopped');
    const reached = results.flatMap(({ deliveries, status }) => (status === 'sent' ? recipientsOf(deliveries) : []));
    return this.database.transaction(async (tx) => {
      if (givenUp.length > 0) await tx.lock(NOTICES_LOCK);
      await this.queue.record(tx, attempts);
      await this.mail.takeOver(
        tx,
        givenUp.map(({ delivery }) => delivery.noticeNumber),
      );
      await this.budget.spend(tx, reached.length);
    });
  }

  private async send({ id, packedAt, deliveries }: Parcel, messages: LineMessage[]): Promise<Sent> {
    const [[{ notice, recipient }], age] = [deliveries, Date.now() - packedAt.getTime()];
    if (!this.line.isSetUp) {
      return { deliveries, status: 'failed', cause: 'line-refused', error: phrase('line-not-offered') };
    }
    if (age > KEY_LASTS_MS) return { deliveries, status: 'failed', cause: 'line-unavailable' };

    const outcome = await (isShared(notice)
      ? this.line.multicast(recipientsOf(deliveries), messages, id)
      : this.line.push(recipient, messages, id));
    const isLate = age > PATIENCE_MS[priorityOf(notice.kind) === URGENT ? 'urgent' : 'other'];
    return { deliveries, ...outcome, ...(outcome.status === 'queued' && isLate && { status: 'failed' }) };
  }
}

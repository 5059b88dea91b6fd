import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';
import { request } from 'undici';
import { Database, type Transaction } from '#database';
import { messageOf } from '#runtime';
import { Channel, type Router } from '../deliveries/channel';
import type { Delivery, Outcome, Parcel } from '../deliveries/delivery';
import { DeliveryQueue } from '../deliveries/delivery-queue';
import { DeliveryStore } from '../deliveries/delivery.store';
import { phrase } from '../phrases';
import type { StoredWebhook } from './webhook.entity';
import { WebhookStore } from './webhook.store';
import { WebhooksService } from './webhooks.service';

const NOTICES_PER_BATCH = 100;
const TIMEOUT_MS = 10_000;
const GONE = 410;

interface BatchAttempt extends Outcome {
  readonly webhookId: string;
  readonly batch: readonly Delivery[];
}

/** Posts to each endpoint one batch at a time. One that fails backs off as a whole, longer each time. */
@Injectable()
export class WebhookChannel extends Channel<BatchAttempt> {
  readonly id = 'webhook';
  readonly name = 'posting to webhooks';

  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
    private readonly deliveries: DeliveryStore,
    private readonly store: WebhookStore,
    private readonly webhooks: WebhooksService,
  ) {
    super();
  }

  /** An endpoint that goes by the contract alone would hand a former holder's notice to the successor. */
  async router(tx: Transaction): Promise<Router> {
    const webhooks = await this.store.list(tx);
    return ({ notice: { kind, programId }, reach: { holder } }) =>
      webhooks
        .filter((webhook) => webhook.kinds.includes(kind) && (webhook.programId ?? programId) === programId)
        .filter(({ routesByCustomer }) => holder === 'present' || (holder === 'former' && routesByCustomer))
        .map(({ id }) => ({ recipient: id, status: 'queued', unsubscribeToken: null }));
  }

  protected hasDue(): Promise<boolean> {
    return this.store.hasReady(this.database);
  }

  protected async startSends(): Promise<Promise<BatchAttempt>[]> {
    return (await this.store.leaseReady(this.database)).map((webhook) => this.sendBatch(webhook));
  }

  protected record(attempts: readonly BatchAttempt[]): Promise<void> {
    return this.database.transaction(async (tx) => {
      for (const { webhookId, batch, ...outcome } of attempts) {
        const cause = outcome.status === 'sent' ? undefined : 'endpoint-failed';
        await this.queue.record(
          tx,
          batch.map((delivery) => ({ delivery, cause, ...outcome })),
        );
        if (outcome.status === 'sent') {
          await this.store.recordSuccess(tx, webhookId);
        } else {
          await this.store.backOff(tx, webhookId);
          await this.deliveries.giveUpOldPosts(tx, webhookId, outcome);
        }
      }
    });
  }

  private async sendBatch(webhook: StoredWebhook): Promise<BatchAttempt> {
    let parcel: Parcel | undefined;
    const ended = (outcome: Outcome): BatchAttempt => ({
      webhookId: webhook.id,
      batch: parcel?.deliveries ?? [],
      ...outcome,
    });
    try {
      const wanted = { channel: this.id, limit: NOTICES_PER_BATCH, recipient: webhook.id } as const;
      [parcel] = (await this.queue.takeParcels(wanted, (deliveries) => [deliveries])).parcels;
      return ended(await this.attempt(webhook, parcel));
    } catch (error) {
      return ended({ status: 'queued', error: messageOf(error) });
    }
  }

  private async attempt(webhook: StoredWebhook, parcel: Parcel | undefined): Promise<Outcome> {
    const error = await this.webhooks.whyNotAllowed(webhook.url);
    if (error !== undefined) return { status: 'queued', error };
    if (parcel === undefined) return { status: 'sent' };
    const status = await post(webhook, parcel);
    if (status >= 200 && status < 300) return { status: 'sent' };
    return { status: status === GONE ? 'failed' : 'queued', error: phrase('webhook-refused', { status }) };
  }
}

/** Follows no redirect. Resolves to the answer's status. */
async function post({ url, secret }: StoredWebhook, { id, deliveries }: Parcel): Promise<number> {
  const body = JSON.stringify({ notices: deliveries.map(({ notice }) => notice) });
  const now = new Date();
  const response = await request(url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': new Webhook(secret).sign(id, now, body),
    },
    body,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  await response.body.dump().catch(() => undefined);
  return response.statusCode;
}

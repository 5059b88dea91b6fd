import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';
import { request } from 'undici';
import { Database } from '#database';
import { messageOf } from '#runtime';
import { Courier } from '../deliveries/courier';
import {
  DeliveryQueue,
  IS_GIVEN_UP,
  isDue,
  LEASE,
  type Outcome,
  type Parcel,
  retryAfter,
} from '../deliveries/delivery-queue';
import { whyNotAllowed } from './origins';
import type { StoredWebhook } from './webhook.entity';

const NOTICES_PER_POST = 100;
const TIMEOUT_MS = 10_000;
const GONE = 410;

const IS_READY = `w.next_attempt_at <= now() AND EXISTS (SELECT FROM deliveries d WHERE ${isDue('webhook')} AND d.recipient = w.id::text)`;

interface Post extends Omit<Outcome, 'parcel'> {
  readonly webhookId: string;
  readonly parcels: readonly Parcel[];
}

/** Posts to each endpoint one batch at a time. One that fails rests as a whole, longer each time. */
@Injectable()
export class WebhookPosting extends Courier<Post> {
  readonly name = 'posting to webhooks';

  constructor(
    private readonly database: Database,
    private readonly queue: DeliveryQueue,
  ) {
    super();
  }

  protected hasDue(): Promise<boolean> {
    return this.database.exists(`SELECT FROM webhooks w WHERE ${IS_READY}`);
  }

  protected async depart(): Promise<Promise<Post>[]> {
    const ready = await this.database.rows<StoredWebhook>(
      `UPDATE webhooks w SET next_attempt_at = now() + ${LEASE} WHERE ${IS_READY} RETURNING *`,
    );
    return ready.map((webhook) => this.post(webhook));
  }

  protected record(posts: readonly Post[]): Promise<void> {
    return this.database.transaction(async (tx) => {
      for (const { webhookId, parcels, ...outcome } of posts) {
        await this.queue.record(
          tx,
          parcels.map((parcel) => ({ parcel, ...outcome })),
        );
        if (outcome.status === 'sent') {
          await tx.run('UPDATE webhooks SET failures_in_a_row = 0, next_attempt_at = now() WHERE id = $1', [webhookId]);
          continue;
        }
        await tx.run(
          `UPDATE webhooks SET failures_in_a_row = failures_in_a_row + 1, next_attempt_at = ${retryAfter('failures_in_a_row')} WHERE id = $1`,
          [webhookId],
        );
        await tx.run(
          `UPDATE deliveries SET status = 'failed', last_error = $2
           WHERE status = 'queued' AND channel = 'webhook' AND recipient = $1 AND ${IS_GIVEN_UP}`,
          [webhookId, outcome.error],
        );
      }
    });
  }

  private async post(webhook: StoredWebhook): Promise<Post> {
    let parcels: Parcel[] = [];
    try {
      parcels = await this.queue.take('webhook', NOTICES_PER_POST, webhook.id);
      return { webhookId: webhook.id, parcels, ...(await this.attempt(webhook, parcels)) };
    } catch (error) {
      return { webhookId: webhook.id, parcels, status: 'queued', error: messageOf(error) };
    }
  }

  private async attempt(webhook: StoredWebhook, parcels: readonly Parcel[]): Promise<Omit<Outcome, 'parcel'>> {
    const error = await whyNotAllowed(this.database, webhook.url);
    if (error !== undefined) return { status: 'queued', error };
    if (parcels.length === 0) return { status: 'sent' };
    const httpStatus = await send(webhook, parcels);
    if (httpStatus >= 200 && httpStatus < 300) return { status: 'sent' };
    return { status: httpStatus === GONE ? 'failed' : 'queued', error: `the endpoint answered ${httpStatus}` };
  }
}

/** Follows no redirect. Resolves to the answer's status. */
async function send({ url, secret }: StoredWebhook, parcels: readonly Parcel[]): Promise<number> {
  const body = JSON.stringify({ notices: parcels.map(({ notice }) => notice) });
  const id = createHash('sha256').update(body).digest('hex').slice(0, 32);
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

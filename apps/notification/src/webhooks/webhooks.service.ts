import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { createWebhook, InputOf } from '#contracts';
import { Database } from '#database';
import { InputError } from '#domain';
import type { Phrase } from '#i18n';
import { found, ProgramCopies, refuseIfChanged } from '#service-kit';
import { DeliveryStore } from '../deliveries/delivery.store';
import { NOTICES_LOCK } from '../notices/notice';
import { phrase } from '../phrases';
import type { StoredWebhook } from './webhook.entity';
import { WebhookStore } from './webhook.store';

@Injectable()
export class WebhooksService {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly webhooks: WebhookStore,
    private readonly deliveries: DeliveryStore,
  ) {}

  /** Resolves to the origins as they are stored. */
  allowOnly(urls: readonly string[], expected?: { origins?: string[] }): Promise<string[]> {
    return this.database.transaction(async (tx) => {
      await tx.lock(NOTICES_LOCK);
      const now = await this.webhooks.allowedOrigins(tx);
      refuseIfChanged(expected, { origins: { name: { en: 'the list of hosts', ja: '許可したホスト' }, now } });
      await this.webhooks.replaceOrigins(
        tx,
        urls.map((url) => new URL(url).origin),
      );
      return this.webhooks.allowedOrigins(tx);
    });
  }

  /** Undefined if notices may be posted to `url`. */
  async whyNotAllowed(url: string): Promise<Phrase | undefined> {
    const { origin } = new URL(url);
    return (await this.webhooks.allows(this.database, origin))
      ? undefined
      : phrase('webhook-origin-not-allowed', { origin });
  }

  async create(wanted: InputOf<typeof createWebhook>['body']): Promise<StoredWebhook> {
    if (wanted.programId !== null) await this.programs.known(wanted.programId);
    const reason = await this.whyNotAllowed(wanted.url);
    if (reason !== undefined) throw new InputError(reason, 'url');
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    const webhook = { id: randomUUID(), ...wanted, secret, createdAt: new Date(), failuresInARow: 0 };
    await this.webhooks.add(this.database, webhook);
    return webhook;
  }

  remove(webhookId: string): Promise<StoredWebhook> {
    return this.database.transaction(async (tx) => {
      await tx.lock(NOTICES_LOCK);
      const webhook = found(await this.webhooks.find(tx, webhookId), phrase('webhook-not-found', { webhookId }));
      await this.webhooks.remove(tx, webhook.id);
      await this.deliveries.stopPosts(tx, webhook.id);
      return webhook;
    });
  }
}

import { Controller } from '@nestjs/common';
import {
  allowWebhookOrigins,
  createWebhook,
  type InputOf,
  listWebhookOrigins,
  listWebhooks,
  removeWebhook,
  type ResponseOf,
  type WebhookView,
} from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';
import type { StoredWebhook } from './webhook.entity';
import { WebhookStore } from './webhook.store';
import { WebhooksService } from './webhooks.service';

@Controller()
export class WebhooksController {
  constructor(
    private readonly database: Database,
    private readonly store: WebhookStore,
    private readonly webhooks: WebhooksService,
  ) {}

  @Serves(allowWebhookOrigins)
  async allow(@Input() { body }: InputOf<typeof allowWebhookOrigins>): Promise<ResponseOf<typeof allowWebhookOrigins>> {
    return { origins: await this.webhooks.allowOnly(body.origins, body.expected) };
  }

  @Serves(listWebhookOrigins)
  async listOrigins(): Promise<ResponseOf<typeof listWebhookOrigins>> {
    return { origins: await this.store.allowedOrigins(this.database) };
  }

  @Serves(createWebhook)
  async create(@Input() { body }: InputOf<typeof createWebhook>): Promise<ResponseOf<typeof createWebhook>> {
    const webhook = await this.webhooks.create(body);
    return { ...toView(webhook), secret: webhook.secret };
  }

  @Serves(listWebhooks)
  async list(): Promise<ResponseOf<typeof listWebhooks>> {
    return { items: (await this.store.list(this.database)).map(toView) };
  }

  @Serves(removeWebhook)
  async remove(@Input() { webhookId }: InputOf<typeof removeWebhook>): Promise<WebhookView> {
    return toView(await this.webhooks.remove(webhookId));
  }
}

function toView({
  id,
  url,
  kinds,
  programId,
  routesByCustomer,
  createdAt,
  failuresInARow,
}: StoredWebhook): WebhookView {
  return { id, url, kinds, programId, routesByCustomer, createdAt: createdAt.toISOString(), failuresInARow };
}

import { randomBytes, randomUUID } from 'node:crypto';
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
import { InputError } from '#domain';
import { found, Input, ProgramCopies, Serves } from '#service-kit';
import { NOTICES_LOCK } from '../notices/notice';
import { loadAllowedOrigins, whyNotAllowed } from './origins';
import { type StoredWebhook, webhookEntity } from './webhook.entity';

@Controller()
export class WebhooksController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(allowWebhookOrigins)
  allow(@Input() { body }: InputOf<typeof allowWebhookOrigins>): Promise<ResponseOf<typeof allowWebhookOrigins>> {
    return this.database.transaction(async (tx) => {
      await tx.lock(NOTICES_LOCK);
      await tx.run('DELETE FROM webhook_origins');
      await tx.run('INSERT INTO webhook_origins SELECT DISTINCT unnest($1::text[])', [
        body.origins.map((url) => new URL(url).origin),
      ]);
      return { origins: await loadAllowedOrigins(tx) };
    });
  }

  @Serves(listWebhookOrigins)
  async listOrigins(): Promise<ResponseOf<typeof listWebhookOrigins>> {
    return { origins: await loadAllowedOrigins(this.database) };
  }

  @Serves(createWebhook)
  async create(@Input() { body }: InputOf<typeof createWebhook>): Promise<ResponseOf<typeof createWebhook>> {
    if (body.programId !== null) await this.programs.known(body.programId);
    const reason = await whyNotAllowed(this.database, body.url);
    if (reason !== undefined) throw new InputError(reason, 'url');
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    const webhook = { id: randomUUID(), ...body, secret, createdAt: new Date(), failuresInARow: 0 };
    await this.database.entities.insert(webhookEntity, webhook);
    return { ...toView(webhook), secret };
  }

  @Serves(listWebhooks)
  async list(): Promise<ResponseOf<typeof listWebhooks>> {
    return { items: (await this.database.entities.find(webhookEntity, { order: { createdAt: 'ASC' } })).map(toView) };
  }

  @Serves(removeWebhook)
  remove(@Input() { webhookId: id }: InputOf<typeof removeWebhook>): Promise<WebhookView> {
    return this.database.transaction(async (tx) => {
      await tx.lock(NOTICES_LOCK);
      const webhook = found(await tx.entities.findOneBy(webhookEntity, { id }), `webhook ${id}`);
      await tx.entities.delete(webhookEntity, { id });
      await tx.run(
        `UPDATE deliveries SET status = 'stopped' WHERE status = 'queued' AND channel = 'webhook' AND recipient = $1`,
        [webhook.id],
      );
      return toView(webhook);
    });
  }
}

function toView({ id, url, kinds, programId, createdAt, failuresInARow }: StoredWebhook): WebhookView {
  return { id, url, kinds, programId, createdAt: createdAt.toISOString(), failuresInARow };
}

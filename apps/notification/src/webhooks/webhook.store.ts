import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import { isDue, LEASE, retryAfter } from '../deliveries/delivery.store';
import { webhookOriginEntity } from './webhook-origin.entity';
import { type StoredWebhook, webhookEntity } from './webhook.entity';

const IS_READY = `w.next_attempt_at <= now() AND EXISTS (SELECT FROM deliveries d WHERE ${isDue('webhook')} AND d.recipient = w.id::text)`;

@Injectable()
export class WebhookStore {
  async allowedOrigins(sql: Sql): Promise<string[]> {
    const allowed = await sql.entities.find(webhookOriginEntity, { order: { origin: 'ASC' } });
    return allowed.map(({ origin }) => origin);
  }

  allows(sql: Sql, origin: string): Promise<boolean> {
    return sql.entities.existsBy(webhookOriginEntity, { origin });
  }

  async replaceOrigins(tx: Transaction, origins: readonly string[]): Promise<void> {
    await tx.entities.deleteAll(webhookOriginEntity);
    await tx.entities.insert(
      webhookOriginEntity,
      [...new Set(origins)].map((origin) => ({ origin })),
    );
  }

  /** Oldest first. */
  list(sql: Sql): Promise<StoredWebhook[]> {
    return sql.entities.find(webhookEntity, { order: { createdAt: 'ASC' } });
  }

  find(sql: Sql, id: string): Promise<StoredWebhook | null> {
    return sql.entities.findOneBy(webhookEntity, { id });
  }

  async add(sql: Sql, webhook: StoredWebhook): Promise<void> {
    await sql.entities.insert(webhookEntity, webhook);
  }

  async remove(sql: Sql, id: string): Promise<void> {
    await sql.entities.delete(webhookEntity, { id });
  }

  /** A webhook is ready when a delivery to it is due, and it is neither leased nor backing off. */
  hasReady(sql: Sql): Promise<boolean> {
    return sql.exists(`SELECT FROM webhooks w WHERE ${IS_READY}`);
  }

  leaseReady(sql: Sql): Promise<StoredWebhook[]> {
    return sql.rows(`UPDATE webhooks w SET next_attempt_at = now() + ${LEASE} WHERE ${IS_READY} RETURNING *`);
  }

  async recordSuccess(sql: Sql, id: string): Promise<void> {
    await sql.entities.update(webhookEntity, { id }, { failuresInARow: 0, nextAttemptAt: () => 'now()' });
  }

  async backOff(sql: Sql, id: string): Promise<void> {
    await sql.entities.update(
      webhookEntity,
      { id },
      { failuresInARow: () => 'failures_in_a_row + 1', nextAttemptAt: () => retryAfter('failures_in_a_row') },
    );
  }
}

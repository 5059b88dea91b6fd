import { EntitySchema } from 'typeorm';
import type { WebhookView } from '#contracts';

export interface StoredWebhook extends Omit<WebhookView, 'createdAt'> {
  readonly secret: string;
  readonly createdAt: Date;
}

export const webhookEntity = new EntitySchema<StoredWebhook>({
  name: 'webhooks',
  columns: {
    id: { type: 'uuid', primary: true },
    url: { type: 'text' },
    secret: { type: 'text' },
    kinds: { type: 'text', array: true },
    programId: { type: 'text', name: 'program_id', nullable: true },
    createdAt: { type: 'timestamptz', name: 'created_at' },
    failuresInARow: { type: 'int', name: 'failures_in_a_row' },
  },
});

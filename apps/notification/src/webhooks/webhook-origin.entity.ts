import { EntitySchema } from 'typeorm';

/** A host that an admin allows notices to be posted to. */
export const webhookOriginEntity = new EntitySchema<{ readonly origin: string }>({
  name: 'webhook_origins',
  columns: { origin: { type: 'text', primary: true } },
});

import { Database } from '#database';
import type { Logger } from '#runtime';
import { CreateBus1798000000010 } from './migrations/1798000000010-create-bus';

/** Brings the schema `bus`, which belongs to no service, up to date. Resolves to the id of this database's installation. */
export async function installBus(url: string, logger: Logger): Promise<string> {
  const database = await Database.open({ url, schema: 'bus', migrations: [CreateBus1798000000010], logger });
  return database.value<string>('SELECT id FROM installation').finally(() => database.close());
}

export function sourceOf(installationId: string, service: string): string {
  return `urn:setsuden:${installationId}:${service}`;
}

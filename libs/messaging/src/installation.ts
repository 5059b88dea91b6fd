import type { Database } from '#database';

/**
 * The id that all services on one database share. It keeps a new installation from acting on the messages that an
 * earlier one left on the same broker. It belongs to no service, and so to no service's migrations.
 */
export function installationIdOf(database: Database): Promise<string> {
  return database.transaction(async (tx) => {
    await tx.run(`SELECT pg_advisory_xact_lock(hashtextextended('bus.installation', 0))`);
    if (!(await tx.exists(`SELECT FROM pg_namespace WHERE nspname = 'bus'`))) {
      await tx.run('CREATE SCHEMA bus; CREATE TABLE bus.installation AS SELECT gen_random_uuid() AS id');
    }
    return tx.value('SELECT id FROM bus.installation');
  });
}

export function sourceOf(installationId: string, service: string): string {
  return `urn:setsuden:${installationId}:${service}`;
}

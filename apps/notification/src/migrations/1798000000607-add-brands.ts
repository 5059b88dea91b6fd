import { SqlMigration } from '#database';

export class AddBrands1798000000607 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE brands (program_id text PRIMARY KEY, revision int NOT NULL, brand jsonb NOT NULL);
    CREATE TABLE test_mails (sent_at timestamptz NOT NULL);
  `;
}

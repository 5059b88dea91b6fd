import { SqlMigration } from '#database';

export class CreateGateway1798000000700 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE api_keys (
      id uuid PRIMARY KEY,
      name text NOT NULL,
      roles text[] NOT NULL,
      secret_hash bytea NOT NULL UNIQUE,
      created_at timestamptz NOT NULL,
      revoked_at timestamptz
    );
  `;
}

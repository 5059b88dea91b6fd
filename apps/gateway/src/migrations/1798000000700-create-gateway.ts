import { SqlMigration } from '#database';

export class CreateGateway1798000000700 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE api_keys (
      id uuid PRIMARY KEY,
      name text NOT NULL,
      roles text[] NOT NULL,
      program_ids text[],
      secret_hash bytea NOT NULL UNIQUE,
      created_by text NOT NULL,
      created_at timestamptz NOT NULL,
      expires_at timestamptz NOT NULL,
      revoked_at timestamptz
    );

    -- Of a person who has signed in, of a sign-in link, or of a member's token.
    CREATE TABLE sessions (
      id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      secret_hash bytea NOT NULL UNIQUE,
      actor text NOT NULL,
      roles text[] NOT NULL,
      member jsonb,
      key_id uuid REFERENCES api_keys,
      is_link boolean NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now(),
      expires_at timestamptz NOT NULL
    );
    CREATE INDEX sessions_by_expiry ON sessions (expires_at);

    CREATE TABLE audit_entries (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      at timestamptz NOT NULL DEFAULT now(),
      actor text NOT NULL,
      ip_address text,
      operation text NOT NULL,
      path text NOT NULL,
      details json NOT NULL
    );
    -- Apart, because an entry is written before its request is let through.
    CREATE TABLE audit_outcomes (id bigint PRIMARY KEY REFERENCES audit_entries, status smallint NOT NULL);

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN RAISE EXCEPTION '% is append-only', TG_TABLE_NAME; END $$;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entries EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_outcomes EXECUTE FUNCTION refuse_change();
  `;
}

import { SqlMigration } from '#database';

export class CreateNotification1798000000600 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE members (
      program_id text,
      contract_id text COLLATE "C",
      supply_point text COLLATE "C" NOT NULL,
      ends_on date,
      contacts jsonb NOT NULL,
      lower_emails text[] NOT NULL,
      consents text[] NOT NULL,
      revision int NOT NULL,
      PRIMARY KEY (program_id, contract_id)
    );
    CREATE INDEX members_by_address ON members USING gin (lower_emails);

    CREATE TABLE broadcasts (
      number int GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      content jsonb NOT NULL,
      announced_on date NOT NULL,
      is_sent boolean NOT NULL DEFAULT false
    );

    -- Shared by the notices that differ only in their members' own figures.
    CREATE TABLE wordings (id uuid PRIMARY KEY, language text NOT NULL, subject text NOT NULL, text text NOT NULL);

    -- A notice is composed, and gets its wording, after it is created.
    CREATE TABLE notices (
      number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      id uuid NOT NULL DEFAULT gen_random_uuid(),
      kind text NOT NULL,
      priority smallint GENERATED ALWAYS AS (CASE WHEN kind IN ('call', 'amendment', 'cancellation') THEN 0 ELSE 1 END) STORED,
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      event_key int,
      -- Set where the notice is true only of this revision of its event.
      event_revision int,
      details jsonb NOT NULL,
      created_at timestamptz NOT NULL,
      wording_id uuid,
      read_at timestamptz,
      UNIQUE (event_key, supply_point, event_revision)
    );
    CREATE INDEX notices_to_compose ON notices (priority, number) WHERE wording_id IS NULL;
    CREATE INDEX notices_by_contract ON notices (contract_id, number);

    -- queued_at and next_attempt_at are real time, even in a simulation: they pace a real server.
    CREATE TABLE deliveries (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      notice_number bigint NOT NULL,
      channel text NOT NULL,
      recipient text NOT NULL,
      unsubscribe_token uuid UNIQUE,
      priority smallint NOT NULL,
      status text NOT NULL,
      attempts int NOT NULL DEFAULT 0,
      queued_at timestamptz NOT NULL DEFAULT now(),
      next_attempt_at timestamptz NOT NULL DEFAULT now(),
      last_error text,
      sent_at timestamptz
    );
    CREATE INDEX queued_mails ON deliveries (priority, next_attempt_at, id) WHERE status = 'queued' AND channel = 'email';
    CREATE INDEX queued_posts ON deliveries (recipient, priority, next_attempt_at, id) WHERE status = 'queued' AND channel = 'webhook';
    CREATE INDEX deliveries_by_notice ON deliveries (notice_number);
    CREATE INDEX mails_by_address ON deliveries (lower(recipient)) WHERE channel = 'email';

    -- An empty program_id stands for all programs.
    CREATE TABLE templates (
      program_id text,
      kind text,
      language text,
      subject text NOT NULL,
      text text NOT NULL,
      PRIMARY KEY (program_id, kind, language)
    );

    CREATE TABLE webhook_origins (origin text PRIMARY KEY);

    CREATE TABLE webhooks (
      id uuid PRIMARY KEY,
      url text NOT NULL,
      secret text NOT NULL,
      kinds text[] NOT NULL,
      program_id text,
      created_at timestamptz NOT NULL,
      failures_in_a_row int NOT NULL DEFAULT 0,
      next_attempt_at timestamptz NOT NULL DEFAULT now()
    );
  `;
}

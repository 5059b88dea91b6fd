import { SqlMigration } from '#database';

export class CreateNotification1798000000600 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE contacts (
      program_id text,
      contract_id text COLLATE "C",
      emails text[] NOT NULL,
      language text NOT NULL,
      revision int NOT NULL,
      PRIMARY KEY (program_id, contract_id)
    );

    CREATE TABLE notices (
      event_key int,
      supply_point text COLLATE "C",
      contract_id text COLLATE "C" NOT NULL,
      is_composed boolean NOT NULL DEFAULT false,
      PRIMARY KEY (event_key, supply_point)
    );
    CREATE INDEX notices_to_compose ON notices (event_key, supply_point) WHERE NOT is_composed;

    CREATE TABLE mails (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      message_id uuid NOT NULL DEFAULT gen_random_uuid(),
      event_key int NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      recipient text NOT NULL,
      subject text NOT NULL,
      text text NOT NULL,
      status text NOT NULL DEFAULT 'queued',
      attempts int NOT NULL DEFAULT 0,
      -- Real time, even in a simulation: it paces a real server.
      next_attempt_at timestamptz NOT NULL DEFAULT now(),
      last_error text,
      sent_at timestamptz
    );
    CREATE INDEX mails_queued ON mails (next_attempt_at, id) WHERE status = 'queued';
    CREATE INDEX mails_by_event ON mails (event_key, id);
    CREATE INDEX mails_by_site ON mails (supply_point);
  `;
}

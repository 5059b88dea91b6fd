import { SqlMigration } from '#database';

export class CreateBus1798000000010 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE installation AS SELECT gen_random_uuid() AS id;

    -- A slip for each message that a reader has yet to handle.
    CREATE TABLE inbox (
      message_id uuid,
      reader text,
      topic text NOT NULL,
      number bigint GENERATED ALWAYS AS IDENTITY,
      written_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (message_id, reader)
    );
    CREATE INDEX inbox_by_reader ON inbox (reader, topic, number);

    CREATE TABLE dead_letters (
      id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      service text NOT NULL,
      topic text NOT NULL,
      partition int,
      "offset" bigint NOT NULL,
      type text,
      -- As JSON in text, because jsonb refuses some of what a message can hold.
      delivery text,
      error text NOT NULL,
      status text NOT NULL DEFAULT 'open',
      holds_closes boolean NOT NULL,
      program_id text,
      first_date date,
      last_date date,
      parked_at timestamptz NOT NULL DEFAULT now(),
      history jsonb NOT NULL DEFAULT '[]'
    );
    CREATE INDEX dead_letters_by_status ON dead_letters (status, id);
  `;
}

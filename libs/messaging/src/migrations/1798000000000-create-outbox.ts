import { SqlMigration } from '#database';

export class CreateOutbox1798000000000 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE outbox (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      position bigint,
      message_id uuid NOT NULL,
      topic text NOT NULL,
      key text NOT NULL,
      envelope text NOT NULL,
      traceparent text,
      written_at timestamptz NOT NULL DEFAULT now()
    );
    -- Compressing a batch would cost more than writing it.
    ALTER TABLE outbox ALTER envelope SET STORAGE EXTERNAL;
    CREATE INDEX outbox_unnumbered ON outbox (id) WHERE position IS NULL;
    CREATE UNIQUE INDEX outbox_in_order ON outbox (position) WHERE position IS NOT NULL;
    CREATE INDEX outbox_by_topic ON outbox (topic, position) WHERE position IS NOT NULL;

    CREATE TABLE outbox_positions (stage text PRIMARY KEY, position bigint NOT NULL);
    INSERT INTO outbox_positions VALUES ('numbered', 0), ('sent-to-kafka', 0);

    CREATE TABLE inbox_offsets (
      stream text,
      partition int,
      next_offset bigint NOT NULL,
      PRIMARY KEY (stream, partition)
    );
  `;
}

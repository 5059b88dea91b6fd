import { SqlMigration } from '#database';

export class CreateMeterIngestion1798000000300 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE uploads (
      id uuid PRIMARY KEY,
      status text NOT NULL,
      number int UNIQUE,
      -- The last number among the uploads that were accepted with it.
      last_of_group int,
      rank text NOT NULL,
      revision int NOT NULL,
      received_at timestamptz NOT NULL,
      sent_by text NOT NULL,
      origin text,
      -- It brings no readings, and has the voids of its days looked at.
      is_void boolean NOT NULL DEFAULT false,
      sites int NOT NULL DEFAULT 0,
      readings bigint NOT NULL DEFAULT 0,
      bad_rows int NOT NULL DEFAULT 0,
      added_readings bigint NOT NULL DEFAULT 0,
      replaced_readings bigint NOT NULL DEFAULT 0,
      outranked_readings bigint NOT NULL DEFAULT 0,
      void_readings bigint NOT NULL DEFAULT 0,
      file json,
      refusal text,
      idempotency_key text UNIQUE,
      digest text,
      -- Of the request or the message that brought it, for the work of applying it.
      traceparent text
    );
    CREATE SEQUENCE upload_numbers AS int OWNED BY uploads.number;
    CREATE INDEX uploads_unapplied ON uploads (status, number) WHERE status IN ('staging', 'held', 'accepted');

    CREATE TABLE upload_batches (
      upload_id uuid REFERENCES uploads ON DELETE CASCADE,
      id bigint GENERATED ALWAYS AS IDENTITY,
      shard smallint NOT NULL,
      packed_days bytea NOT NULL,
      PRIMARY KEY (upload_id, id)
    );
    ALTER TABLE upload_batches ALTER packed_days SET STORAGE EXTERNAL;

    -- sources: the number of each slot's upload, or one number for the whole day.
    CREATE TABLE reading_days (
      supply_point text COLLATE "C",
      date date,
      revision int NOT NULL,
      packed_wh bytea NOT NULL,
      packed_sources bytea NOT NULL,
      -- A byte for each slot that is void.
      void_slots bytea NOT NULL,
      PRIMARY KEY (supply_point, date)
    ) PARTITION BY RANGE (date);

    -- A day as it stood before one of its values was replaced.
    CREATE TABLE replaced_days (LIKE reading_days, PRIMARY KEY (supply_point, date, revision)) PARTITION BY RANGE (date);

    -- A tick is a half hour, counted from the start of 1970 in Japan.
    CREATE TABLE voids (
      supply_point text COLLATE "C",
      id text,
      from_tick int NOT NULL,
      until_tick int NOT NULL,
      upload_id uuid NOT NULL REFERENCES uploads,
      lifting_upload_id uuid REFERENCES uploads,
      history jsonb NOT NULL,
      PRIMARY KEY (supply_point, id)
    );

    CREATE TABLE resend (is_running boolean NOT NULL, after_site text COLLATE "C" NOT NULL, days bigint NOT NULL);
    INSERT INTO resend VALUES (false, '', 0);

    CREATE TABLE running_closes (
      close_id uuid PRIMARY KEY,
      request jsonb NOT NULL,
      last_upload int,
      is_marked boolean NOT NULL DEFAULT false
    );
  `;
}

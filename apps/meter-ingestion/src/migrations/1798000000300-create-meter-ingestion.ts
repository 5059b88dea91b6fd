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
      sites int NOT NULL,
      readings bigint NOT NULL,
      added_readings bigint NOT NULL DEFAULT 0,
      replaced_readings bigint NOT NULL DEFAULT 0,
      outranked_readings bigint NOT NULL DEFAULT 0,
      idempotency_key text UNIQUE,
      digest text
    );
    CREATE SEQUENCE upload_numbers AS int OWNED BY uploads.number;
    CREATE INDEX uploads_unapplied ON uploads (status, number) WHERE status <> 'applied';

    CREATE TABLE upload_batches (
      upload_id uuid REFERENCES uploads ON DELETE CASCADE,
      id bigint GENERATED ALWAYS AS IDENTITY,
      shard smallint NOT NULL,
      runs bytea NOT NULL,
      PRIMARY KEY (upload_id, id)
    );
    ALTER TABLE upload_batches ALTER runs SET STORAGE EXTERNAL;

    -- wh: 48 packed readings. sources: the number of each slot's upload, or one number for the whole day.
    CREATE TABLE reading_days (
      supply_point text COLLATE "C",
      date date,
      revision int NOT NULL,
      wh bytea NOT NULL,
      sources bytea NOT NULL,
      PRIMARY KEY (supply_point, date)
    );

    -- A day as it stood before one of its values was replaced.
    CREATE TABLE replaced_days (LIKE reading_days, PRIMARY KEY (supply_point, date, revision));

    CREATE TABLE running_closes (
      close_id uuid PRIMARY KEY,
      request jsonb NOT NULL,
      last_upload int,
      is_marked boolean NOT NULL DEFAULT false
    );
  `;
}

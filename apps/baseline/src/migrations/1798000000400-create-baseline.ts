import { SqlMigration } from '#database';

export class CreateBaseline1798000000400 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE contracts (
      id text COLLATE "C" PRIMARY KEY,
      supply_point text COLLATE "C" NOT NULL,
      shard smallint NOT NULL,
      starts_on date,
      is_exporting boolean NOT NULL,
      direct_sale_days datemultirange NOT NULL,
      revision int NOT NULL
    );
    CREATE INDEX contracts_by_shard ON contracts (shard);
    CREATE TABLE due_demand_sums (shard smallint NOT NULL, request jsonb NOT NULL);

    CREATE TABLE calls (
      supply_point text COLLATE "C",
      event_key int,
      contract_id text COLLATE "C" NOT NULL,
      shard smallint NOT NULL,
      is_accepted boolean NOT NULL,
      is_held_back boolean NOT NULL,
      is_withdrawn boolean NOT NULL,
      revision int NOT NULL,
      PRIMARY KEY (supply_point, event_key)
    );

    CREATE TABLE reading_days (
      supply_point text COLLATE "C",
      date date,
      revision int NOT NULL,
      packed_wh bytea NOT NULL,
      PRIMARY KEY (supply_point, date)
    ) PARTITION BY RANGE (date);

    CREATE TABLE excluded_days (
      program_id text,
      id text,
      date date NOT NULL,
      areas text[],
      supply_points text[],
      is_lifted boolean NOT NULL,
      history jsonb NOT NULL,
      PRIMARY KEY (program_id, id)
    );

    CREATE TABLE due_measurements (
      shard smallint,
      supply_point text COLLATE "C",
      event_key int,
      due_at timestamptz NOT NULL,
      causes text[] NOT NULL,
      PRIMARY KEY (shard, supply_point, event_key)
    );
    CREATE INDEX due_measurements_by_time ON due_measurements (due_at, shard);

    -- Append-only: a changed input adds a revision. The workings are packed, and are compared as text.
    CREATE TABLE measurements (
      supply_point text COLLATE "C",
      event_key int,
      revision int,
      contract_id text COLLATE "C" NOT NULL,
      workings text NOT NULL,
      PRIMARY KEY (supply_point, event_key, revision)
    );

    -- Running sums of the newest measurements, so that an event's totals cost the same for any number of sites.
    CREATE TABLE event_sums (
      event_key int,
      shard smallint,
      figure text,
      slot smallint,
      parts_per_wh int,
      total numeric NOT NULL,
      PRIMARY KEY (event_key, shard, figure, slot, parts_per_wh)
    );
    CREATE INDEX event_sums_missing ON event_sums (event_key) WHERE figure = 'missing-data' AND total > 0;

    -- Of the events that have a control group. A site that is held back has this, and no measurement.
    CREATE TABLE observations (
      event_key int,
      supply_point text COLLATE "C",
      is_held_back boolean NOT NULL,
      change_wh bigint,
      PRIMARY KEY (event_key, supply_point)
    );

    CREATE TABLE close_markers (
      close_id uuid,
      shard smallint,
      topic text,
      program_id text NOT NULL,
      requested_at timestamptz NOT NULL,
      PRIMARY KEY (close_id, shard, topic)
    );
  `;
}

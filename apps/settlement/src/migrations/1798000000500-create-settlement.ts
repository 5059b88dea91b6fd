import { SqlMigration } from '#database';

export class CreateSettlement1798000000500 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE measurements (
      event_key int,
      supply_point text COLLATE "C",
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      revision int NOT NULL,
      status text NOT NULL,
      baseline_days text[] NOT NULL,
      parts bigint NOT NULL,
      parts_per_wh int NOT NULL,
      PRIMARY KEY (event_key, supply_point)
    );
    CREATE INDEX measurements_by_site ON measurements (program_id, supply_point);

    CREATE TABLE closes (
      id uuid PRIMARY KEY,
      program_id text NOT NULL,
      periods text[] NOT NULL,
      is_imported boolean NOT NULL,
      takes_corrections boolean NOT NULL,
      status text NOT NULL,
      requested_at timestamptz NOT NULL
    );
    CREATE TABLE measured_shards (close_id uuid, shard smallint, PRIMARY KEY (close_id, shard));

    -- Rewards to compare with what is posted: for a close, or for a correction, which has none.
    CREATE TABLE due_rewards (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      close_id uuid,
      program_id text NOT NULL,
      period text NOT NULL,
      supply_point text COLLATE "C" NOT NULL
    );
    CREATE INDEX due_rewards_by_close ON due_rewards (close_id);

    CREATE TABLE credits (
      id uuid PRIMARY KEY,
      program_id text NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      period text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      revision int NOT NULL,
      kwh numeric NOT NULL,
      amount numeric NOT NULL,
      tax numeric NOT NULL,
      unit text NOT NULL,
      is_imported boolean NOT NULL,
      close_id uuid,
      explanation json NOT NULL,
      posted_at timestamptz NOT NULL,
      UNIQUE (program_id, supply_point, period, contract_id, revision)
    );
    CREATE INDEX credits_by_close ON credits (close_id);

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN RAISE EXCEPTION '% is append-only: post a difference instead', TG_TABLE_NAME; END $$;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON credits EXECUTE FUNCTION refuse_change();
  `;
}

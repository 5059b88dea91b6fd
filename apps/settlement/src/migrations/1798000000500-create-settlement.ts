import { SqlMigration } from '#database';

export class CreateSettlement1798000000500 extends SqlMigration {
  protected readonly sql = `
    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN RAISE EXCEPTION '% is append-only: post a difference instead', TG_TABLE_NAME; END $$;

    CREATE TABLE schedules (program_id text PRIMARY KEY, pauses jsonb NOT NULL, ends_on date, revision int NOT NULL);
    CREATE TABLE cut_overs (program_id text PRIMARY KEY, date date NOT NULL, history jsonb NOT NULL);

    CREATE TABLE contracts (
      id text COLLATE "C" PRIMARY KEY,
      supply_point text COLLATE "C" NOT NULL,
      starts_on date,
      ends_on date,
      states jsonb NOT NULL,
      revision int NOT NULL
    );

    CREATE TABLE memberships (
      contract_id text COLLATE "C",
      program_id text,
      standing jsonb NOT NULL,
      revision int NOT NULL,
      PRIMARY KEY (contract_id, program_id)
    );

    CREATE TABLE measurements (
      event_key int,
      supply_point text COLLATE "C",
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      revision int NOT NULL,
      status text NOT NULL,
      -- Counted from 1970-01-01.
      baseline_days int[] NOT NULL,
      parts bigint NOT NULL,
      parts_per_wh int NOT NULL,
      shortfall_parts bigint NOT NULL,
      lacking_days text[] NOT NULL,
      oddity text,
      PRIMARY KEY (event_key, supply_point)
    );
    CREATE INDEX measurements_by_site ON measurements (program_id, supply_point);

    CREATE TABLE holds (
      program_id text,
      period text,
      is_held boolean NOT NULL,
      accepted_gaps jsonb NOT NULL,
      history jsonb NOT NULL,
      PRIMARY KEY (program_id, period)
    );

    CREATE TABLE closes (
      id uuid PRIMARY KEY,
      program_id text NOT NULL,
      kind text NOT NULL,
      periods text[] NOT NULL,
      -- Set where it concerns one contract alone.
      contract_id text COLLATE "C",
      -- Whether a later measurement is looked at again.
      is_followed boolean NOT NULL,
      deadline_at timestamptz,
      status text NOT NULL,
      -- A close that was held sends its markers again, under a new id.
      barrier_id uuid NOT NULL,
      gaps jsonb NOT NULL,
      dead_letter_ids int[] NOT NULL,
      -- How many dead letters had been cleared when that was last looked at.
      cleared_letters int NOT NULL,
      -- What holds it may have changed.
      is_stale boolean NOT NULL,
      requested_at timestamptz NOT NULL,
      requested_by text NOT NULL
    );
    CREATE UNIQUE INDEX closes_once ON closes (program_id, periods, kind) WHERE kind IN ('preliminary', 'final', 'deadline');
    CREATE INDEX closes_running ON closes (status) WHERE status <> 'closed';
    CREATE TABLE measured_shards (barrier_id uuid, shard smallint, PRIMARY KEY (barrier_id, shard));

    -- Rewards to compare with what is posted: for a close, or for a correction, which has none.
    CREATE TABLE due_rewards (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      close_id uuid,
      program_id text NOT NULL,
      period text NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      is_imported boolean NOT NULL DEFAULT false,
      causes text[] NOT NULL DEFAULT '{}'
    );
    CREATE INDEX due_rewards_by_close ON due_rewards (close_id);

    CREATE TABLE statements (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      period text NOT NULL,
      revision int NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      kind text NOT NULL,
      kwh numeric NOT NULL,
      amount numeric NOT NULL,
      tax numeric NOT NULL,
      unit text NOT NULL,
      is_forfeited boolean NOT NULL,
      -- The day as of which the conditions on a grant are tested, where the program has any.
      tested_on date,
      rewards jsonb NOT NULL,
      bonuses jsonb NOT NULL,
      causes text[] NOT NULL,
      issued_at timestamptz NOT NULL,
      objections_through date,
      UNIQUE (contract_id, program_id, period, revision)
    );
    CREATE INDEX statements_by_site ON statements (program_id, supply_point, period);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON statements EXECUTE FUNCTION refuse_change();

    CREATE TABLE objections (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      program_id text NOT NULL,
      id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      period text NOT NULL,
      -- The holder, as known when it was raised.
      customer_id text,
      statement_revision int NOT NULL,
      reason text NOT NULL,
      received_on date NOT NULL,
      status text NOT NULL,
      -- Until it is rejected, or the period is restated.
      is_holding boolean NOT NULL,
      history jsonb NOT NULL,
      UNIQUE (program_id, id)
    );
    CREATE UNIQUE INDEX objections_holding ON objections (contract_id, program_id, period) WHERE is_holding;

    CREATE TABLE differences (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      period text NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      kwh numeric NOT NULL,
      amount numeric NOT NULL,
      tax numeric NOT NULL,
      causes text[] NOT NULL,
      noticed_at timestamptz NOT NULL,
      -- A write-off is of one figure: when that changes, the difference is open again.
      written_off numeric,
      status text GENERATED ALWAYS AS (CASE WHEN written_off = amount + tax THEN 'written-off' ELSE 'open' END) STORED,
      UNIQUE (contract_id, program_id, period)
    );
  `;
}

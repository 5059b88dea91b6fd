import { SqlMigration } from '#database';

export class AddMarketAndTriggers1798000000203 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE market_loads (
      id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      published_at timestamptz NOT NULL,
      receipt jsonb NOT NULL,
      withdrawal jsonb
    );

    -- Every revision is kept, since a replay must know what was known when.
    CREATE TABLE market_days (
      series text,
      area text,
      date date,
      load_id int REFERENCES market_loads,
      slots jsonb NOT NULL,
      PRIMARY KEY (date, area, series, load_id)
    );

    CREATE TABLE market_feeds (
      id text PRIMARY KEY,
      url text NOT NULL,
      referer text,
      area text,
      every_minutes int NOT NULL,
      is_allowed boolean NOT NULL,
      revision int NOT NULL,
      last_poll jsonb,
      next_poll_at timestamptz NOT NULL,
      last_sha256 text,
      fresh_at timestamptz NOT NULL
    );

    CREATE TABLE triggers (
      program_id text,
      id text,
      name text NOT NULL,
      mode text NOT NULL,
      rule jsonb NOT NULL,
      tells text[] NOT NULL,
      history jsonb NOT NULL,
      next_date date NOT NULL,
      next_try_at timestamptz NOT NULL,
      PRIMARY KEY (program_id, id)
    );

    CREATE TABLE trigger_decisions (
      program_id text,
      trigger_id text,
      date date,
      decision jsonb NOT NULL,
      final_at timestamptz NOT NULL,
      PRIMARY KEY (program_id, trigger_id, date)
    );

    CREATE TABLE value_assumptions (program_id text PRIMARY KEY, assumptions jsonb NOT NULL, history jsonb NOT NULL);
  `;
}

import { SqlMigration } from '#database';

export class AddChannels1798000000608 extends SqlMigration {
  protected readonly sql = `
    -- customer_id is its last holder's.
    CREATE TABLE contracts (
      id text COLLATE "C" PRIMARY KEY,
      customer_id text COLLATE "C" NOT NULL,
      has_changed_hands boolean NOT NULL,
      revision int NOT NULL
    );
    CREATE INDEX contracts_by_customer ON contracts (customer_id);

    -- Only for the customers who have chosen, or have begun to link. followed_at is LINE's time of the last follow or block.
    CREATE TABLE choices (
      customer_id text COLLATE "C" PRIMARY KEY,
      channels text[] NOT NULL DEFAULT '{email,line}',
      line_user_id text,
      linked_at timestamptz,
      is_blocked boolean NOT NULL DEFAULT false,
      followed_at timestamptz,
      nonce_hash bytea UNIQUE,
      nonce_expires_at timestamptz
    );
    CREATE INDEX choices_by_line_user ON choices (line_user_id);
    CREATE TABLE line_usage (month text PRIMARY KEY, messages int NOT NULL);

    -- A parcel is the deliveries that go in one request. Its id and its content stay the same on every attempt.
    ALTER TABLE deliveries ADD parcel_id uuid, ADD parcelled_at timestamptz;
    CREATE INDEX queued_parcels ON deliveries (parcel_id) WHERE status = 'queued' AND parcel_id IS NOT NULL;
    CREATE INDEX queued_line_messages ON deliveries (priority, next_attempt_at, id) WHERE status = 'queued' AND channel = 'line';
    CREATE INDEX held_deliveries ON deliveries (id) WHERE status = 'queued' AND next_attempt_at = 'infinity';

    ALTER TABLE wordings ADD facts jsonb NOT NULL DEFAULT '{}';

    CREATE TABLE sending_rules (revision int PRIMARY KEY, rules jsonb NOT NULL);
    CREATE TABLE reminders (event_key int, occasion text, PRIMARY KEY (event_key, occasion));

    -- Over all of an event's revisions: whoever was told of that start must hear of a change before it.
    CREATE TABLE earliest_starts (event_key int PRIMARY KEY, starts_at timestamptz NOT NULL);
    INSERT INTO earliest_starts SELECT key, (date + (record->>'start')::time) AT TIME ZONE INTERVAL '9 hours' FROM events;

    -- Of the calls that have changed since they were made.
    CREATE TABLE acceptances (
      event_key int,
      supply_point text COLLATE "C",
      is_accepted boolean NOT NULL,
      revision int NOT NULL,
      PRIMARY KEY (event_key, supply_point)
    );

    CREATE TABLE link_key (secret text NOT NULL);
    INSERT INTO link_key SELECT gen_random_uuid()::text || gen_random_uuid();
  `;
}

import { SqlMigration } from '#database';

export class ShareCloses1798000000508 extends SqlMigration {
  protected readonly sql = `
    -- A site's are found event by event. This index would have every page rewritten by each event.
    DROP INDEX measurements_by_site;
    ALTER TABLE measurements DROP program_id;

    -- The same as shardOf, which is fixed for good.
    CREATE FUNCTION shard_of(supply_point text) RETURNS smallint IMMUTABLE LANGUAGE plpgsql AS $$
      DECLARE
        digits bytea := convert_to(supply_point, 'UTF8');
        hash bigint := 2166136261;
      BEGIN
        FOR place IN 0..length(digits) - 1 LOOP
          hash := ((hash # get_byte(digits, place)) * 16777619) & 4294967295;
        END LOOP;
        RETURN ((hash >> 16) # hash) & 63;
      END $$;

    -- Replicas post different shards side by side.
    ALTER TABLE due_rewards ADD shard smallint NOT NULL GENERATED ALWAYS AS (shard_of(supply_point)) STORED;
    CREATE INDEX due_rewards_by_shard ON due_rewards (shard, id);

    -- Measurements as they stood at the barrier of a close that is still posting, where they have changed since.
    CREATE TABLE pinned_measurements (
      close_id uuid,
      supply_point text COLLATE "C",
      event_key int,
      measurement json NOT NULL,
      PRIMARY KEY (close_id, supply_point, event_key)
    );
  `;
}

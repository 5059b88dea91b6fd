import { SqlMigration } from '#database';

/** `shardOf` in SQL, digit by digit. */
const HASH = Array.from({ length: 22 }).reduce<string>(
  (hash, _, index) => `((${hash} # ascii(substr(supply_point, ${index + 1}, 1))) * 16777619 & 4294967295)`,
  '2166136261',
);

export class ShareCloses1798000000508 extends SqlMigration {
  protected readonly sql = `
    -- A site's are found event by event. This index would have every page rewritten by each event.
    DROP INDEX measurements_by_site;

    -- Replicas post different shards side by side.
    ALTER TABLE due_rewards ADD shard smallint NOT NULL GENERATED ALWAYS AS (((${HASH} >> 16) # ${HASH}) & 63) STORED;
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

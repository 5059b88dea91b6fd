import { SqlMigration } from '#database';

export class ShareCloses1798000000508 extends SqlMigration {
  protected readonly sql = `
    -- A site's are found event by event. This index would have every page rewritten by each event.
    DROP INDEX measurements_by_site;

    -- Replicas post different lanes side by side.
    ALTER TABLE due_rewards ADD lane smallint NOT NULL GENERATED ALWAYS AS (hashtext(supply_point) & 63) STORED;
    CREATE INDEX due_rewards_by_lane ON due_rewards (lane, id);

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

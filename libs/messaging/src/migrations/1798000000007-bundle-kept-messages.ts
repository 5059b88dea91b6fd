import { SqlMigration } from '#database';

export class BundleKeptMessages1798000000007 extends SqlMigration {
  // A row has an envelope or a bundle of them. Its position is that of its last message, and its id and key the first's.
  protected readonly sql = `
    ALTER TABLE outbox ADD bundle bytea, ADD messages int NOT NULL DEFAULT 1, ALTER envelope DROP NOT NULL;
    ALTER TABLE outbox ALTER bundle SET STORAGE EXTERNAL;
    -- A relay of release 0.1 that is still running would pass over bundles, so it must fail instead.
    ALTER TABLE outbox_positions RENAME TO relay_positions;
  `;
}

import { SqlMigration } from '#database';

export class AddAppraisalsAndTrials1798000000404 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE appraisals (event_key int PRIMARY KEY, revision int NOT NULL, appraisal jsonb NOT NULL);
    CREATE TABLE due_appraisals (event_key int NOT NULL);
    INSERT INTO due_appraisals SELECT DISTINCT event_key FROM event_sums;

    CREATE TABLE trials (
      id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      requested_at timestamptz NOT NULL,
      plan json NOT NULL,
      event_keys int[] NOT NULL,
      blocks int[] NOT NULL,
      done_blocks int NOT NULL DEFAULT 0,
      tally json,
      failure json
    );
  `;
}

import { SqlMigration } from '#database';

export class TimeWaitingNotices1798000000605 extends SqlMigration {
  // Real time, even in a simulation.
  protected readonly sql = 'ALTER TABLE waiting_notices ADD added_at timestamptz NOT NULL DEFAULT clock_timestamp()';
}

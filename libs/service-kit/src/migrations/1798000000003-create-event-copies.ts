import { SqlMigration } from '#database';

export class CreateEventCopies1798000000003 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE events (
      key int PRIMARY KEY,
      program_id text NOT NULL,
      id text NOT NULL,
      date date NOT NULL,
      first_relevant_date date NOT NULL,
      ends_at timestamptz NOT NULL,
      period text NOT NULL,
      is_imported boolean NOT NULL,
      is_cancelled boolean NOT NULL,
      revision int NOT NULL,
      record jsonb NOT NULL,
      UNIQUE (program_id, id)
    );
  `;
}

import { SqlMigration } from '#database';

export class CreateAnswers1798000000004 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE answers (
      key_hash bytea PRIMARY KEY,
      request_hash bytea NOT NULL,
      sealed bytea NOT NULL,
      given_at timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX answers_by_age ON answers (given_at);
  `;
}

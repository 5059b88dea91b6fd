import { SqlMigration } from '#database';

export class CreateProgramCopies1798000000002 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE programs (id text, version int, effective_on date, document jsonb NOT NULL, PRIMARY KEY (id, version));
  `;
}

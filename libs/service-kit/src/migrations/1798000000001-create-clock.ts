import { SqlMigration } from '#database';

export class CreateClock1798000000001 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE clock (
      is_only_row boolean PRIMARY KEY DEFAULT true CHECK (is_only_row),
      simulated_now timestamptz
    );
  `;
}

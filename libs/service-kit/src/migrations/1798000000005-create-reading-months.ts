import { SqlMigration } from '#database';

export class CreateReadingMonths1798000000005 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE reading_months (
      first_date date PRIMARY KEY,
      status text NOT NULL CHECK (status IN ('kept', 'expired', 'dropped')),
      opened_on date
    );
  `;
}

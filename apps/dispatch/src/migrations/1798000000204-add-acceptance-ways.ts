import { SqlMigration } from '#database';

export class AddAcceptanceWays1798000000204 extends SqlMigration {
  protected readonly sql = 'ALTER TABLE calls ADD accepted_through text';
}

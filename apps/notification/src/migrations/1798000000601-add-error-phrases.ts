import { SqlMigration } from '#database';

export class AddErrorPhrases1798000000601 extends SqlMigration {
  protected readonly sql = 'ALTER TABLE deliveries ADD last_error_phrase jsonb';
}

import { SqlMigration } from '#database';

export class AddDeadLetterPhrases1798000000011 extends SqlMigration {
  protected readonly sql = `
    ALTER TABLE dead_letters ADD error_phrase jsonb;
  `;
}

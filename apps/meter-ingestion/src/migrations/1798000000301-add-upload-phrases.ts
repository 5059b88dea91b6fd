import { SqlMigration } from '#database';

export class AddUploadPhrases1798000000301 extends SqlMigration {
  protected readonly sql = `ALTER TABLE uploads ADD origin_phrase json, ADD refusal_phrase json`;
}

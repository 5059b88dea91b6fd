import { SqlMigration } from '#database';

export class OfferPrograms1798000000105 extends SqlMigration {
  protected readonly sql = `ALTER TABLE program_states ADD is_offered boolean NOT NULL DEFAULT false`;
}

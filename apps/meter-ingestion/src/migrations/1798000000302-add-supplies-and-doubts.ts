import { SqlMigration } from '#database';

export class AddSuppliesAndDoubts1798000000302 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE supply_blocks (block int, part int, places bit(256) NOT NULL, records text NOT NULL, PRIMARY KEY (block, part));

    ALTER TABLE uploads ADD doubts json;
  `;
}

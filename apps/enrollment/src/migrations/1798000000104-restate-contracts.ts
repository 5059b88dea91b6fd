import { SqlMigration } from '#database';

export class RestateContracts1798000000104 extends SqlMigration {
  protected readonly sql = `
    -- Has its one row until the contracts that release 0.1 stored have been sent to their new readers.
    CREATE TABLE contract_restatement (last_id text COLLATE "C" NOT NULL);
    INSERT INTO contract_restatement SELECT '' WHERE EXISTS (SELECT FROM contracts);
  `;
}

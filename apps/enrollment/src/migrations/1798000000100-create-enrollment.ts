import { SqlMigration } from '#database';

export class CreateEnrollment1798000000100 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE programs (
      id text,
      version int,
      document json NOT NULL,
      published_at timestamptz NOT NULL,
      PRIMARY KEY (id, version)
    );

    CREATE TABLE contracts (
      id text COLLATE "C" PRIMARY KEY,
      customer_id text NOT NULL,
      supply_point text COLLATE "C" NOT NULL,
      starts_on date,
      ends_on date CHECK (ends_on > starts_on),
      is_exporting boolean NOT NULL,
      revision int NOT NULL
    );
    CREATE INDEX contracts_by_site ON contracts (supply_point);

    CREATE TABLE memberships (
      program_id text,
      contract_id text COLLATE "C" REFERENCES contracts,
      supply_point text COLLATE "C" NOT NULL,
      starts_on date NOT NULL,
      ends_on date CHECK (ends_on > starts_on),
      emails text[] NOT NULL,
      language text NOT NULL,
      revision int NOT NULL,
      PRIMARY KEY (program_id, contract_id)
    );
  `;
}

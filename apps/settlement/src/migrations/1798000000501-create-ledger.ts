import { SqlMigration } from '#database';

export class CreateLedger1798000000501 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE credits (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      id uuid NOT NULL UNIQUE,
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      -- Null for imported history, which moves no money and is in no contract's ledger.
      number int,
      supply_point text COLLATE "C" NOT NULL,
      customer_id text COLLATE "C",
      kind text NOT NULL,
      subject text NOT NULL,
      revision int NOT NULL,
      period text NOT NULL,
      kwh numeric NOT NULL,
      amount numeric NOT NULL,
      tax numeric NOT NULL,
      unit text NOT NULL,
      payment jsonb,
      bill_id text,
      causes text[] NOT NULL,
      reason text,
      close_id uuid,
      explanation json,
      posted_at timestamptz NOT NULL,
      UNIQUE (contract_id, number)
    );
    CREATE INDEX credits_by_site ON credits (program_id, supply_point, subject);
    CREATE INDEX credits_by_close ON credits (close_id);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON credits EXECUTE FUNCTION refuse_change();

    CREATE TABLE entries (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      program_id text NOT NULL,
      contract_id text COLLATE "C" NOT NULL,
      credit_number int NOT NULL,
      kind text NOT NULL,
      cause text NOT NULL,
      total numeric NOT NULL,
      tax numeric NOT NULL,
      reference text,
      bill_revision int,
      posted_at timestamptz NOT NULL
    );
    CREATE INDEX entries_by_credit ON entries (contract_id, credit_number);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON entries EXECUTE FUNCTION refuse_change();

    -- What is open of each credit, and how it is to be paid. The reconciliation checks it against the entries.
    CREATE TABLE balances (
      contract_id text COLLATE "C",
      number int,
      open numeric NOT NULL,
      open_tax numeric NOT NULL,
      diverted_by text,
      bank text NOT NULL,
      way text NOT NULL,
      first_bill_month text,
      PRIMARY KEY (contract_id, number)
    );
    CREATE INDEX balances_outstanding ON balances (way) WHERE open > 0;

    CREATE TABLE due_reviews (due_on date, contract_id text COLLATE "C", PRIMARY KEY (due_on, contract_id));

    -- A row for each revision. A bill that was voided before it came has no contract and no facts.
    CREATE TABLE bills (
      id text COLLATE "C",
      revision int,
      status text NOT NULL,
      contract_id text COLLATE "C",
      facts jsonb,
      first_issue jsonb,
      run_id text,
      answer jsonb,
      void_reason text,
      received_at timestamptz NOT NULL,
      PRIMARY KEY (id, revision)
    );
    CREATE UNIQUE INDEX bills_newest ON bills (id) WHERE status <> 'superseded';
    CREATE INDEX bills_by_contract ON bills (contract_id);
    CREATE INDEX bills_by_run ON bills (run_id);

    -- Text, because jsonb refuses some of what a message can hold.
    CREATE TABLE received_bills (position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, delivery text NOT NULL);

    CREATE TABLE bill_runs (id text PRIMARY KEY, summary jsonb NOT NULL);
    CREATE TABLE unbilled_credits (
      run_id text,
      credit_position bigint,
      first_bill_month text NOT NULL,
      open numeric NOT NULL,
      PRIMARY KEY (run_id, credit_position)
    );

    CREATE TABLE adjustments (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      program_id text NOT NULL,
      id text NOT NULL,
      request jsonb NOT NULL,
      total numeric NOT NULL,
      status text NOT NULL,
      history jsonb NOT NULL,
      UNIQUE (program_id, id)
    );

    CREATE TABLE opening_loads (program_id text, id text, digest text NOT NULL, receipt jsonb NOT NULL, PRIMARY KEY (program_id, id));
  `;
}

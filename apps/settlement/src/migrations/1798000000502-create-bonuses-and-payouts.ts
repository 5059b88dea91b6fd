import { SqlMigration } from '#database';

export class CreateBonusesAndPayouts1798000000502 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE bonus_lists (
      program_id text,
      id text,
      bonus_id text NOT NULL,
      rules jsonb NOT NULL,
      target_kw numeric,
      close_id uuid NOT NULL,
      stage text NOT NULL,
      demand jsonb,
      history jsonb NOT NULL,
      PRIMARY KEY (program_id, id)
    );

    CREATE TABLE demand_sums (
      program_id text,
      list_id text,
      shard smallint,
      slots_wh bigint[] NOT NULL,
      missing_readings bigint NOT NULL,
      PRIMARY KEY (program_id, list_id, shard)
    );

    CREATE TABLE awards (
      program_id text,
      list_id text,
      contract_id text COLLATE "C",
      customer_id text COLLATE "C" NOT NULL,
      amount numeric NOT NULL,
      payment jsonb NOT NULL,
      rank int,
      kwh numeric NOT NULL,
      days int,
      status text NOT NULL,
      PRIMARY KEY (program_id, list_id, contract_id)
    );

    CREATE TABLE rulings (
      program_id text,
      bonus_id text,
      contract_id text COLLATE "C",
      is_ruled_out boolean NOT NULL,
      reason text NOT NULL,
      PRIMARY KEY (program_id, bonus_id, contract_id)
    );

    -- Here, or in the old system, which has no list.
    CREATE TABLE granted_bonuses (
      program_id text,
      bonus_id text,
      contract_id text COLLATE "C",
      customer_id text COLLATE "C" NOT NULL,
      amount numeric NOT NULL,
      list_id text,
      granted_on date,
      is_clawed_back boolean NOT NULL DEFAULT false,
      PRIMARY KEY (program_id, bonus_id, contract_id)
    );

    CREATE TABLE remitter (is_only boolean PRIMARY KEY DEFAULT true CHECK (is_only), account jsonb NOT NULL);
    CREATE TABLE bank_accounts (customer_id text COLLATE "C" PRIMARY KEY, account jsonb NOT NULL, has_failed boolean NOT NULL);
    CREATE TABLE erased_payees (customer_id text COLLATE "C" PRIMARY KEY, contract_ids text[] NOT NULL);

    CREATE TABLE payment_hold (is_held boolean NOT NULL, reason text NOT NULL, is_the_one boolean PRIMARY KEY DEFAULT true);
    INSERT INTO payment_hold VALUES (false, 'never held');

    CREATE TABLE payout_batches (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      id text NOT NULL UNIQUE,
      transfer_on date NOT NULL,
      program_id text,
      status text NOT NULL,
      file bytea,
      history jsonb NOT NULL
    );

    CREATE TABLE transfers (
      batch_id text,
      customer_id text COLLATE "C",
      account jsonb,
      total numeric NOT NULL,
      status text NOT NULL,
      reason text,
      PRIMARY KEY (batch_id, customer_id)
    );

    CREATE TABLE transfer_credits (
      batch_id text,
      customer_id text COLLATE "C",
      contract_id text COLLATE "C",
      number int,
      total numeric NOT NULL,
      is_pending boolean NOT NULL,
      PRIMARY KEY (batch_id, customer_id, contract_id, number)
    );
    -- Whatever the code does, a credit is in one unanswered batch at most.
    CREATE UNIQUE INDEX transfer_credits_once ON transfer_credits (contract_id, number) WHERE is_pending;
  `;
}

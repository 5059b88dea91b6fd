import { SqlMigration } from '#database';

export class AddComparisonsAndLimits1798000000202 extends SqlMigration {
  protected readonly sql = `
    -- The last month that has been opened, for each program that has or had monthly rewards.
    CREATE TABLE compared_months (program_id text PRIMARY KEY, month text NOT NULL);

    -- Their keys are drawn from the events' sequence, since other services keep both alike.
    CREATE TABLE comparisons (key int PRIMARY KEY, record jsonb NOT NULL);

    CREATE TABLE compared_sites (
      event_key int,
      supply_point text COLLATE "C",
      contract_id text COLLATE "C" NOT NULL,
      member_month jsonb,
      revision int NOT NULL,
      PRIMARY KEY (event_key, supply_point)
    );

    CREATE TABLE spending_limits (program_id text PRIMARY KEY, most_unit_price numeric, budget jsonb, history jsonb NOT NULL);

    CREATE TABLE event_totals (event_key int PRIMARY KEY, revision int NOT NULL, sites int NOT NULL, kwh numeric NOT NULL);
  `;
}

import type { Sql } from '#database';
import { type Account, type Customer, holdersOf, type SupplyContract } from '#domain';
import { found } from '#service-kit';

export interface StoredContract extends SupplyContract {
  readonly revision: number;
}

interface StoredCustomer extends Customer {
  readonly id: string;
  readonly name: string;
  readonly searchName: string;
  readonly phone: string | null;
  readonly address: string | null;
  readonly revision: number;
}

export async function loadContracts(sql: Sql, ids: readonly string[]): Promise<Map<string, StoredContract>> {
  const contracts = await sql.rows<StoredContract>('SELECT * FROM contracts WHERE id = ANY($1)', [ids]);
  return new Map(contracts.map((contract) => [contract.id, contract]));
}

export async function loadCustomers(sql: Sql, ids: readonly string[]): Promise<Map<string, StoredCustomer>> {
  const customers = await sql.rows<StoredCustomer>('SELECT * FROM customers WHERE id = ANY($1)', [ids]);
  return new Map(customers.map((customer) => [customer.id, customer]));
}

/** The contracts that have ever had one of these customers or billing numbers. */
export function loadLinked(
  sql: Sql,
  kind: 'customer' | 'billing-number',
  values: readonly string[],
): Promise<StoredContract[]> {
  return sql.rows(
    `SELECT * FROM contracts
     WHERE id = ANY (ARRAY (SELECT contract_id FROM contract_links WHERE kind = $1 AND value = ANY($2))) ORDER BY id`,
    [kind, values],
  );
}

export async function loadAccounts(sql: Sql, contracts: readonly SupplyContract[]): Promise<Account[]> {
  const customers = await loadCustomers(sql, contracts.flatMap(holdersOf));
  return contracts.map((contract) => ({
    contract,
    customers: new Map(
      holdersOf(contract).flatMap((id) => {
        const customer = customers.get(id);
        return customer === undefined ? [] : [[id, customer]];
      }),
    ),
  }));
}

/** Those that are on record. */
export async function loadAccountsById(sql: Sql, contractIds: readonly string[]): Promise<Account[]> {
  return loadAccounts(sql, [...(await loadContracts(sql, contractIds)).values()]);
}

export async function loadAccount(sql: Sql, contractId: string): Promise<Account> {
  const [account] = await loadAccountsById(sql, [contractId]);
  return found(account, `contract ${contractId}`);
}

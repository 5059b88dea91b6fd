import type { Sql } from '#database';
import { type Account, holdersOf, itemAt, type SupplyContract } from '#domain';
import { loadContracts, requireContract } from './contracts.store';
import { loadCustomers } from './customers.store';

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
  return itemAt(await loadAccounts(sql, [await requireContract(sql, contractId)]), 0);
}

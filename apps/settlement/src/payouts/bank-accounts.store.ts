import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import type { Payee, Remitter } from '#finance-files';
import { remitterEntity } from './remitter.entity';

interface CustomerAccount {
  readonly customerId: string;
  readonly account: Omit<Payee, 'yen'>;
}

/** Customers' accounts, which come by the thousand, and the retailer's own. */
@Injectable()
export class BankAccountsStore {
  /** By customer. */
  async load(sql: Sql, customerIds: readonly string[]): Promise<Map<string, CustomerAccount['account']>> {
    const rows = await sql.rows<CustomerAccount>('SELECT * FROM bank_accounts WHERE customer_id = ANY($1)', [
      customerIds,
    ]);
    return new Map(rows.map(({ customerId, account }) => [customerId, account]));
  }

  /** Also clears the failure of the account that each replaces. */
  save(tx: Transaction, accounts: readonly CustomerAccount[]): Promise<void> {
    return insertRows(
      tx,
      'bank_accounts',
      accounts.map((account) => ({ ...account, hasFailed: false })),
      'ON CONFLICT (customer_id) DO UPDATE SET (account, has_failed) = (excluded.account, false)',
    );
  }

  /** Resolves to whether there was one. */
  async remove(sql: Sql, customerId: string): Promise<boolean> {
    const removed = await sql.rows('DELETE FROM bank_accounts WHERE customer_id = $1 RETURNING 1', [customerId]);
    return removed.length > 0;
  }

  async findRemitter(sql: Sql): Promise<Remitter | undefined> {
    return (await sql.entities.findOneBy(remitterEntity, { isOnly: true }))?.account;
  }

  async saveRemitter(sql: Sql, account: Remitter): Promise<void> {
    await sql.entities.upsert(remitterEntity, { isOnly: true, account }, ['isOnly']);
  }
}

import { isDeepStrictEqual } from 'node:util';
import { Controller } from '@nestjs/common';
import {
  type BankAccountInput,
  bankAccountSchema,
  type ChangeCounts,
  type InputOf,
  registerBankAccounts,
  removeBankAccount,
  type RemitterInput,
  type ResponseOf,
  setRemitter,
} from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { at, InputError } from '#domain';
import { type BankAccount, toBankKana } from '#finance-files';
import {
  addCounts,
  BodyStream,
  Input,
  type Placed,
  refuseIfAny,
  repeatedKeys,
  Serves,
  type StreamedBody,
  takeEach,
  withRecords,
} from '#service-kit';

@Controller()
export class BankAccountsController {
  constructor(private readonly database: Database) {}

  @Serves(registerBankAccounts)
  register(
    @Input() { body }: InputOf<typeof registerBankAccounts>,
    @BodyStream() file: StreamedBody | undefined,
  ): Promise<ChangeCounts> {
    return withRecords(file ?? { list: 'accounts', values: body.accounts }, bankAccountSchema, (batches) =>
      this.database.transaction(async (tx) => {
        await tx.lock('bank accounts');
        const counts: ChangeCounts[] = [];
        for await (const accounts of batches) counts.push(await saveAccounts(tx, accounts));
        return addCounts(...counts);
      }),
    );
  }

  @Serves(removeBankAccount)
  async remove(
    @Input() { customerId }: InputOf<typeof removeBankAccount>,
  ): Promise<ResponseOf<typeof removeBankAccount>> {
    const removed = await this.database.rows('DELETE FROM bank_accounts WHERE customer_id = $1 RETURNING 1', [
      customerId,
    ]);
    return { wasRegistered: removed.length > 0 };
  }

  @Serves(setRemitter)
  async setRemitter(@Input() { body }: InputOf<typeof setRemitter>): Promise<RemitterInput> {
    const account = { ...forBank(body), name: at('name', () => toName(body.name)) };
    await insertRows(
      this.database,
      'remitter',
      [{ account }],
      'ON CONFLICT (is_only) DO UPDATE SET account = excluded.account',
    );
    return account;
  }
}

/** The same details again do not clear a failure: a backend's nightly copy must not send the money to bounce again. */
async function saveAccounts(tx: Transaction, placed: readonly Placed<BankAccountInput>[]): Promise<ChangeCounts> {
  refuseIfAny(
    'invalid-input',
    repeatedKeys(placed, ({ customerId }) => customerId),
  );
  const rows = takeEach(placed, ({ customerId, ...given }) => ({
    customerId,
    account: { ...forBank(given), holderName: at('holderName', () => toName(given.holderName)) },
    hasFailed: false,
  }));
  const stored = await tx.rows<(typeof rows)[number]>('SELECT * FROM bank_accounts WHERE customer_id = ANY($1)', [
    rows.map(({ customerId }) => customerId),
  ]);
  const held = new Map(stored.map(({ customerId, account }) => [customerId, account]));

  const changes = rows.filter(({ customerId, account }) => !isDeepStrictEqual(held.get(customerId), account));
  await insertRows(
    tx,
    'bank_accounts',
    changes,
    'ON CONFLICT (customer_id) DO UPDATE SET (account, has_failed) = (excluded.account, false)',
  );
  const created = rows.length - held.size;
  return { created, changed: changes.length - created, unchanged: rows.length - changes.length };
}

function forBank<Account extends BankAccount>(account: Account): Account {
  return {
    ...account,
    bankName: at('bankName', () => toBankKana(account.bankName)),
    branchName: at('branchName', () => toBankKana(account.branchName)),
    accountNumber: account.accountNumber.padStart(7, '0'),
  };
}

function toName(given: string): string {
  const name = toBankKana(given);
  if (name === '') throw new InputError('is blank');
  return name;
}

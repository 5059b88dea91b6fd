import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { BankAccountInput, ChangeCounts, InputOf, RemitterInput, setRemitter } from '#contracts';
import { Database, type Transaction } from '#database';
import { at, InputError } from '#domain';
import { type BankAccount, toBankKana, toHalfWidth, withTransferNumbers } from '#finance-files';
import {
  addCounts,
  type Placed,
  type RecordBatches,
  refuseIfAny,
  refuseIfChanged,
  repeatedKeys,
  takeEach,
} from '#service-kit';
import { BankAccountsStore } from './bank-accounts.store';
import { phrase } from './phrases';

/** Keeps accounts as a bank file will have them. */
@Injectable()
export class BankAccountsService {
  constructor(
    private readonly database: Database,
    private readonly store: BankAccountsStore,
  ) {}

  register(batches: RecordBatches<BankAccountInput>, isDryRun: boolean): Promise<ChangeCounts> {
    return this.database.transaction(
      async (tx) => {
        await tx.lock('bank accounts');
        const counts: ChangeCounts[] = [];
        for await (const accounts of batches) counts.push(await this.saveChanged(tx, accounts));
        return addCounts(...counts);
      },
      { isDryRun },
    );
  }

  async setRemitter({ expected, ...given }: InputOf<typeof setRemitter>['body']): Promise<RemitterInput> {
    const remitter = { ...forBank(given), name: at('name', () => toName(given.name)) };
    await this.database.transaction(async (tx) => {
      await tx.lock('remitter');
      const now = ((await this.store.findRemitter(tx)) ?? null) as RemitterInput | null;
      const inWords = (held: RemitterInput | null): string =>
        held ? [held.clientCode, held.name, held.bankCode, held.branchCode, held.accountNumber].join(' ') : '—';
      refuseIfChanged(expected, { remitter: { name: { en: 'the account', ja: '振込元の口座' }, now, inWords } });
      await this.store.saveRemitter(tx, remitter);
    });
    return remitter;
  }

  /** The same details again do not clear a failure: a backend's nightly copy must not send the money to bounce again. */
  private async saveChanged(tx: Transaction, placed: readonly Placed<BankAccountInput>[]): Promise<ChangeCounts> {
    refuseIfAny(
      'invalid-input',
      repeatedKeys(placed, ({ customerId }) => customerId),
    );
    const held = await this.store.load(
      tx,
      placed.map(({ value }) => value.customerId),
    );
    const wanted = takeEach(placed, ({ customerId, ...given }) => {
      const holderName = at('holderName', () => toName(given.holderName, held.get(customerId)?.holderName));
      return { customerId, account: { ...forBank(withTransferNumbers(given)), holderName } };
    });

    const changes = wanted.filter(({ customerId, account }) => !isDeepStrictEqual(held.get(customerId), account));
    await this.store.save(tx, changes);
    const created = wanted.length - held.size;
    return { created, changed: changes.length - created, unchanged: wanted.length - changes.length };
  }
}

function forBank<Account extends BankAccount>(account: Account): Account {
  return {
    ...account,
    bankName: at('bankName', () => toHalfWidth(account.bankName)),
    branchName: at('branchName', () => toHalfWidth(account.branchName)),
    accountNumber: account.accountNumber.padStart(7, '0'),
  };
}

/** A name that release 0.1 took must not fail a whole nightly copy. Batches hold its payee. */
function toName(given: string, held?: string): string {
  if (toHalfWidth(given) === held) return held;
  const name = toBankKana(given);
  if (name === '') throw new InputError(phrase('account-name-blank'));
  return name;
}

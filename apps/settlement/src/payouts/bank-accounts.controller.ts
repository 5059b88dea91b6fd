import { Controller } from '@nestjs/common';
import {
  bankAccountSchema,
  type ChangeCounts,
  getRemitter,
  type InputOf,
  registerBankAccounts,
  type RemitterInput,
  removeBankAccount,
  type ResponseOf,
  setRemitter,
} from '#contracts';
import { Database } from '#database';
import { BodyStream, Input, Serves, type StreamedBody, withRecords } from '#service-kit';
import { BankAccountsService } from './bank-accounts.service';
import { BankAccountsStore } from './bank-accounts.store';

@Controller()
export class BankAccountsController {
  constructor(
    private readonly database: Database,
    private readonly accounts: BankAccountsService,
    private readonly store: BankAccountsStore,
  ) {}

  @Serves(registerBankAccounts)
  register(
    @Input() { body, dryRun }: InputOf<typeof registerBankAccounts>,
    @BodyStream() file: StreamedBody | undefined,
  ): Promise<ChangeCounts> {
    return withRecords(file ?? { list: 'accounts', values: body.accounts }, bankAccountSchema, (batches) =>
      this.accounts.register(batches, dryRun),
    );
  }

  @Serves(removeBankAccount)
  async remove(
    @Input() { customerId }: InputOf<typeof removeBankAccount>,
  ): Promise<ResponseOf<typeof removeBankAccount>> {
    return { wasRegistered: await this.store.remove(this.database, customerId) };
  }

  @Serves(getRemitter)
  async getRemitter(): Promise<ResponseOf<typeof getRemitter>> {
    return getRemitter.response.parse({ remitter: (await this.store.findRemitter(this.database)) ?? null });
  }

  @Serves(setRemitter)
  setRemitter(@Input() { body }: InputOf<typeof setRemitter>): Promise<RemitterInput> {
    return this.accounts.setRemitter(body);
  }
}

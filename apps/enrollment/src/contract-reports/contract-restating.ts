import { Injectable } from '@nestjs/common';
import { type Topic, topics } from '#contracts';
import { Database } from '#database';
import { Worker } from '#service-kit';
import { contractMessages } from '../contracts/contract-messages';
import { Edits } from '../edits';
import { findLastRestated, loadContractsAfter, saveLastRestated } from './restatement.store';

const CONTRACTS_PER_STEP = 10_000;
const TO_NEW_READERS: Topic = { ...topics.members, readers: ['meter-ingestion', 'notification'] };

/** Sends the contracts that release 0.1 recorded, which told meter-ingestion and notification of none. */
@Injectable()
export class ContractRestating extends Worker {
  readonly name = 'restating earlier contracts';

  constructor(
    private readonly database: Database,
    private readonly edits: Edits,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await findLastRestated(this.database)) !== undefined;
  }

  work(): Promise<boolean> {
    return this.edits.run('upgrade', async (edit) => {
      const lastId = await findLastRestated(edit.tx);
      if (lastId === undefined) return false;
      const contracts = await loadContractsAfter(edit.tx, lastId, CONTRACTS_PER_STEP);
      await edit.announce(contractMessages(contracts).map((message) => ({ ...message, topic: TO_NEW_READERS })));
      await saveLastRestated(edit.tx, contracts.at(-1)?.id);
      return true;
    });
  }
}

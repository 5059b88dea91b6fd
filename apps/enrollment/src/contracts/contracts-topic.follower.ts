import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { contractsRejected, publishedContractsSchema, topics } from '#contracts';
import { Transaction } from '#database';
import { type Delivery, Follows } from '#messaging';
import { placedIn, takePublished } from '#service-kit';
import { Edits } from '../edits';
import { saveChanges } from './save-changes';
import { saveContracts } from './save-contracts';
import { saveCustomers } from './save-customers';

@Controller()
export class ContractsTopicFollower {
  constructor(private readonly edits: Edits) {}

  @Follows(topics.contracts)
  async take(@Payload() deliveries: Delivery[], @Ctx() tx: Transaction): Promise<void> {
    const edit = await this.edits.begin(tx, `topic ${topics.contracts.name}`);
    const format = { schema: publishedContractsSchema, rejected: contractsRejected };

    const rejections = await takePublished(deliveries, format, ({ customers = [], contracts = [], changes = [] }) =>
      tx.attempt(async () => {
        // A move is one message: the old tenant's cancellation must make room for the new contract.
        const newIds = new Set(contracts.map(({ id }) => id));
        const placed = placedIn('changes', changes);
        await saveCustomers(edit, placedIn('customers', customers));
        await saveChanges(
          edit,
          placed.filter(({ value }) => !newIds.has(value.contractId)),
        );
        await saveContracts(edit, placedIn('contracts', contracts));
        await saveChanges(
          edit,
          placed.filter(({ value }) => newIds.has(value.contractId)),
        );
      }),
    );
    await edit.announce(rejections);
  }
}

import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import {
  type ChangeCounts,
  contractChangeSchema,
  contractInputSchema,
  contractsRejected,
  customerInputSchema,
  publishedContractsSchema,
  topics,
} from '#contracts';
import type { Transaction } from '#database';
import type { Delivery } from '#messaging';
import { addCounts, type Placed, placedIn, type StreamedBody, takePublished, withRecords } from '#service-kit';
import { type Edit, Edits } from '../edits';
import { saveChanges } from './save-changes';
import { saveContracts } from './save-contracts';
import { saveCustomers } from './save-customers';

interface RecordKind<Value> {
  /** The field of a JSON body that lists them. */
  readonly list: string;
  readonly schema: z.ZodType<Value>;
  readonly save: (edit: Edit, records: readonly Placed<Value>[]) => Promise<ChangeCounts>;
}

export const CUSTOMERS = { list: 'customers', schema: customerInputSchema, save: saveCustomers };
export const CONTRACTS = { list: 'contracts', schema: contractInputSchema, save: saveContracts };
export const CHANGES = { list: 'changes', schema: contractChangeSchema, save: saveChanges };

/** Takes what the retailer's backend reports: as JSON, as a file, or on its topic. */
@Injectable()
export class ContractReportsService {
  constructor(private readonly edits: Edits) {}

  /** A list, or a file of any length, in one transaction. */
  take<Value>(
    { list, schema, save }: RecordKind<Value>,
    given: StreamedBody | readonly Value[],
    by: string,
    isDryRun: boolean,
  ): Promise<ChangeCounts> {
    return withRecords('bytes' in given ? given : { list, values: given }, schema, (batches) =>
      this.edits.run(
        by,
        async (edit) => {
          const counts: ChangeCounts[] = [];
          for await (const records of batches) counts.push(await save(edit, records));
          return addCounts(...counts);
        },
        isDryRun,
      ),
    );
  }

  /** Each is taken whole, or answered with a rejection. */
  async takeMessages(tx: Transaction, deliveries: readonly Delivery[]): Promise<void> {
    const edit = await this.edits.begin(tx, `topic ${topics.contracts.name}`);
    const format = { schema: publishedContractsSchema, rejected: contractsRejected };
    await edit.announce(
      await takePublished(deliveries, format, (message) => tx.attempt(() => saveMessage(edit, message))),
    );
  }
}

async function saveMessage(
  edit: Edit,
  { customers = [], contracts = [], changes = [] }: z.infer<typeof publishedContractsSchema>,
): Promise<void> {
  // A move is one message: the old tenant's cancellation must make room for the new contract.
  const newIds = new Set(contracts.map(({ id }) => id));
  const placed = placedIn('changes', changes);
  const ofOldContracts = placed.filter(({ value }) => !newIds.has(value.contractId));
  const ofNewContracts = placed.filter(({ value }) => newIds.has(value.contractId));
  await saveCustomers(edit, placedIn('customers', customers));
  await saveChanges(edit, ofOldContracts);
  await saveContracts(edit, placedIn('contracts', contracts));
  await saveChanges(edit, ofNewContracts);
}

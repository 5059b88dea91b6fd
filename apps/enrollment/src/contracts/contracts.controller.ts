import { Controller } from '@nestjs/common';
import {
  changeContracts,
  type ChangeCounts,
  contractChangeSchema,
  contractInputSchema,
  customerInputSchema,
  getContract,
  getCustomer,
  type InputOf,
  registerContracts,
  registerCustomers,
  type ResponseOf,
} from '#contracts';
import { Database } from '#database';
import { emailOn, holdersOf, isErasedAddress, stateOn, supplyOf, UNREPORTED_FACTS } from '#domain';
import { Actor, BodyStream, Clock, found, Input, placedIn, Serves, type StreamedBody } from '#service-kit';
import { Edits } from '../edits';
import { loadContracts, loadCustomers, loadLinked } from './accounts';
import { RecordUploads } from './record-uploads';
import { saveChanges } from './save-changes';
import { saveContracts } from './save-contracts';
import { saveCustomers } from './save-customers';

@Controller()
export class ContractsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly edits: Edits,
    private readonly uploads: RecordUploads,
  ) {}

  @Serves(registerCustomers)
  registerCustomers(
    @Input() { body }: InputOf<typeof registerCustomers>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    if (file) return this.uploads.take(by, file, customerInputSchema, saveCustomers);
    return this.edits.run(by, (edit) => saveCustomers(edit, placedIn('customers', body.customers)));
  }

  @Serves(registerContracts)
  registerContracts(
    @Input() { body }: InputOf<typeof registerContracts>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    if (file) return this.uploads.take(by, file, contractInputSchema, saveContracts);
    return this.edits.run(by, (edit) => saveContracts(edit, placedIn('contracts', body.contracts)));
  }

  @Serves(changeContracts)
  changeContracts(
    @Input() { body }: InputOf<typeof changeContracts>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    if (file) return this.uploads.take(by, file, contractChangeSchema, saveChanges);
    return this.edits.run(by, (edit) => saveChanges(edit, placedIn('changes', body.changes)));
  }

  @Serves(getCustomer)
  async getCustomer(@Input() { customerId }: InputOf<typeof getCustomer>): Promise<ResponseOf<typeof getCustomer>> {
    const customer = found(
      (await loadCustomers(this.database, [customerId])).get(customerId),
      `customer ${customerId}`,
    );
    const { id, name, kind, language, phone, address, hasBreachedTerms, revision } = customer;
    const contracts = await loadLinked(this.database, 'customer', [id]);
    const contractIds = contracts.filter((contract) => holdersOf(contract).includes(id)).map((contract) => contract.id);
    const held = emailOn(customer, await this.clock.today());
    const email = held !== null && isErasedAddress(held) ? null : held;
    return { id, name, kind, email, language, phone, address, hasBreachedTerms, contractIds, revision };
  }

  @Serves(getContract)
  async getContract(@Input() { contractId }: InputOf<typeof getContract>): Promise<ResponseOf<typeof getContract>> {
    const contract = found(
      (await loadContracts(this.database, [contractId])).get(contractId),
      `contract ${contractId}`,
    );
    const { facts, changes, ...fields } = contract;
    const today = { ...stateOn(contract, await this.clock.today()), endsOn: supplyOf(contract).endsOn };
    return { ...fields, ...UNREPORTED_FACTS, ...facts, changes: [...changes], today };
  }
}

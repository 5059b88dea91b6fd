import { Controller } from '@nestjs/common';
import { findContracts, type InputOf, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { stateOn, supplyOf } from '#domain';
import { Clock, Input, Serves } from '#service-kit';
import { loadCustomers } from './customers.store';
import { searchContracts } from './search.store';

@Controller()
export class SearchController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Serves(findContracts)
  async find(
    @Input() { search, after = '', limit }: InputOf<typeof findContracts>,
  ): Promise<ResponseOf<typeof findContracts>> {
    const contracts = await searchContracts(this.database, search, after, limit + 1);
    const today = await this.clock.today();
    const held = contracts.map((contract) => ({
      id: contract.id,
      supplyPoint: contract.supplyPoint,
      customerId: stateOn(contract, today).customerId,
      ...supplyOf(contract),
    }));
    const customers = await loadCustomers(
      this.database,
      held.map(({ customerId }) => customerId),
    );
    const named = held.map((each) => ({ ...each, name: customers.get(each.customerId)?.name ?? null }));
    return toPage(named, limit, ({ id }) => id);
  }
}

import { Controller } from '@nestjs/common';
import { findContracts, type InputOf, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { stateOn, type SupplyContract, supplyOf } from '#domain';
import { Clock, Input, Serves } from '#service-kit';
import { loadCustomers } from './accounts';
import { searchNameOf } from './search-name';

/** Each way is cut to a page before they are joined, so that a search that fits everyone costs no more than one that fits few. */
const WAYS = [
  'SELECT id FROM contracts WHERE id LIKE $3',
  'SELECT id FROM contracts WHERE supply_point LIKE $4',
  `SELECT contract_id FROM contract_links WHERE kind IN ('customer', 'billing-number') AND value LIKE $3`,
  `SELECT contract_id FROM customers c JOIN contract_links l ON l.kind = 'customer' AND value = c.id WHERE search_name LIKE $5`,
].map((way) => `(SELECT DISTINCT id FROM (${way}) found (id) WHERE id > $1 ORDER BY id LIMIT $2)`);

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
    const typed = search.normalize('NFKC');
    // A bill prints the supply point in groups.
    const digits = typed.replace(/(?<=\d)[\s‐−ー-]/g, '');
    const contracts = await this.database.rows<SupplyContract>(
      `SELECT * FROM contracts WHERE id = ANY (ARRAY (${WAYS.join(' UNION ')})) ORDER BY id LIMIT $2`,
      [
        after,
        limit + 1,
        `${literal(typed)}%`,
        `${literal(digits)}%`,
        search === '' ? null : `%${literal(searchNameOf(search))}%`,
      ],
    );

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

function literal(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}

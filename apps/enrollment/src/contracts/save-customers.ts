import type { ChangeCounts, CustomerInput } from '#contracts';
import { keepNewest } from '#database';
import { recordEmail } from '#domain';
import { type Placed, refuseIfAny, repeatedKeys, revise } from '#service-kit';
import type { Edit } from '../edits';
import { followContracts } from '../members/follow-contracts';
import { loadCustomers, loadLinked } from './accounts';
import { searchNameOf } from './search-name';

export async function saveCustomers(edit: Edit, reported: readonly Placed<CustomerInput>[]): Promise<ChangeCounts> {
  refuseIfAny(
    'invalid-input',
    repeatedKeys(reported, ({ id }) => id),
  );
  const held = await loadCustomers(
    edit.tx,
    reported.map(({ value }) => value.id),
  );
  const wanted = reported.map(({ value: { email, ...customer } }) => ({
    searchName: searchNameOf(customer.name),
    ...customer,
    emailHistory: recordEmail(held.get(customer.id)?.emailHistory ?? [], email, edit.today),
  }));

  const { changes, counts } = revise(wanted, ({ id }) => held.get(id));
  await keepNewest(edit.tx, 'customers', ['id'], changes);
  const contracts = await loadLinked(
    edit.tx,
    'customer',
    changes.map(({ id }) => id),
  );
  await followContracts(edit, contracts, () => ({ action: 'report customer', reason: null }));
  return counts;
}

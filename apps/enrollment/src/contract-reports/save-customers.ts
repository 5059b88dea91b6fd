import { type ChangeCounts, type CustomerInput, historyLine } from '#contracts';
import { recordEmail } from '#domain';
import { type Placed, refuseIfAny, repeatedKeys, revise } from '#service-kit';
import { loadLinked } from '../contracts/contracts.store';
import { loadCustomers, writeCustomers } from '../contracts/customers.store';
import { searchNameOf } from '../contracts/search-name';
import type { Edit } from '../edits';
import { followContracts } from '../members/follow-contracts';

const REPORTED = historyLine('report-customer', null);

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
  await writeCustomers(edit.tx, changes);
  const contracts = await loadLinked(
    edit.tx,
    'customer',
    changes.map(({ id }) => id),
  );
  await followContracts(edit, contracts, () => REPORTED);
  return counts;
}

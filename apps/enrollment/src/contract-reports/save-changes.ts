import { isDeepStrictEqual } from 'node:util';
import { type ChangeCounts, type ContractChangeInput, historyLine } from '#contracts';
import {
  type ContractChange,
  factsSchema,
  groupBy,
  InputError,
  type SupplyContract,
  withChange,
  withoutChange,
} from '#domain';
import type { Placed } from '#service-kit';
import { loadContracts } from '../contracts/contracts.store';
import { phrase as contractPhrase } from '../contracts/phrases';
import type { Edit } from '../edits';
import { followMerges } from '../members/billing-groups';
import { describeChanges } from './describe-changes';
import { storeContracts } from './save-contracts';

const someFactsSchema = factsSchema.partial().strip();

export async function saveChanges(edit: Edit, reported: readonly Placed<ContractChangeInput>[]): Promise<ChangeCounts> {
  const held = await loadContracts(
    edit.tx,
    reported.map(({ value }) => value.contractId),
  );
  const contracts = new Map<string, Placed<SupplyContract>>();
  const effective: Placed<ContractChangeInput>[] = [];
  let created = 0;

  for (const { value, place } of reported) {
    const before = contracts.get(value.contractId)?.value ?? held.get(value.contractId);
    if (before === undefined) {
      throw new InputError(contractPhrase('contract-not-registered', { contractId: value.contractId }), place);
    }
    const after = value.isRetracted ? withoutChange(before, value) : withChange(before, toChange(value));
    if (isDeepStrictEqual(after, before)) continue;

    contracts.set(after.id, { value: after, place });
    effective.push({ value, place });
    if (after.changes.length > before.changes.length) created += 1;
  }

  const byContract = groupBy(
    effective.map(({ value }) => value),
    ({ contractId }) => contractId,
  );
  await storeContracts(edit, [...contracts.values()], held, (contractId) => {
    const inputs = byContract.get(contractId) ?? [];
    const changes = inputs.map((input) => ({ change: toChange(input), isRetracted: input.isRetracted }));
    return historyLine('change-contract', describeChanges(changes));
  });
  await followMerges(
    edit,
    effective.flatMap(({ value, place }) =>
      value.kind === 'merged-billing' && !value.isRetracted ? [{ value, place }] : [],
    ),
  );
  return { created, changed: effective.length - created, unchanged: reported.length - effective.length };
}

function toChange(input: ContractChangeInput): ContractChange {
  const { effectiveOn } = input;
  switch (input.kind) {
    case 'facts':
      return { kind: input.kind, effectiveOn, facts: someFactsSchema.parse(input) };
    case 'cancellation':
      return { kind: input.kind, effectiveOn, isForCause: input.isForCause };
    case 'succession':
      return { kind: input.kind, effectiveOn, customerId: input.customerId };
    case 'merged-billing':
      return { kind: input.kind, effectiveOn, billingNumber: input.billingNumber };
  }
}

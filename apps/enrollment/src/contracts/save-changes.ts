import { isDeepStrictEqual } from 'node:util';
import type { ChangeCounts, ContractChangeInput } from '#contracts';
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
import type { Edit } from '../edits';
import { followMerges } from '../members/billing-groups';
import { loadContracts } from './accounts';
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
      throw new InputError(`there is no contract ${value.contractId}; register it first`, place);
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
  await storeContracts(edit, [...contracts.values()], held, (contractId) => ({
    action: 'change contract',
    reason: byContract.get(contractId)?.map(describe).join('; ') ?? null,
  }));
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

function describe(input: ContractChangeInput): string {
  const change = toChange(input);
  const what = change.kind === 'facts' ? JSON.stringify(change.facts) : change.kind;
  return `${input.isRetracted ? 'retracted: ' : ''}${what} from ${change.effectiveOn}`;
}

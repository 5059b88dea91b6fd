import {
  type ChangeCounts,
  type ContractInput,
  type ContractRecord,
  contractsChanged,
  shardBatches,
  STAND_IN_PREFIX,
} from '#contracts';
import { insertRows, keepNewest } from '#database';
import {
  billingNumbersOf,
  type Fault,
  groupBy,
  holdersOf,
  isEmptySpan,
  sortedDates,
  spansOverlap,
  stateOn,
  type SupplyContract,
  supplyOf,
} from '#domain';
import { type Placed, refuseIfAny, repeatedKeys, revise } from '#service-kit';
import { type Edit, EMPTY_SPAN, type Why } from '../edits';
import { followContracts } from '../members/follow-contracts';
import { loadContracts, type StoredContract } from './accounts';

export async function saveContracts(edit: Edit, reported: readonly Placed<ContractInput>[]): Promise<ChangeCounts> {
  const held = await loadContracts(
    edit.tx,
    reported.map(({ value }) => value.id),
  );
  const wanted = reported.map(({ value, place }) => {
    const { id, customerId, supplyPoint, startsOn, endsOn, isExporting, ...rest } = value;
    const { appliedOn, earlierAppliedOn, earlierParticipationOn, ...facts } = rest;
    const core = { id, customerId, supplyPoint, startsOn, endsOn, isExporting };
    const past = { appliedOn, earlierAppliedOn, earlierParticipationOn };
    return { value: { facts, changes: held.get(id)?.changes ?? [], ...core, ...past }, place };
  });
  return storeContracts(edit, wanted, held, () => ({ action: 'report contract', reason: null }));
}

/** Every write of a contract ends here, and takes its memberships along. */
export async function storeContracts(
  edit: Edit,
  wanted: readonly Placed<SupplyContract>[],
  held: ReadonlyMap<string, StoredContract>,
  whyOf: (contractId: string) => Why,
): Promise<ChangeCounts> {
  const { tx } = edit;
  refuseIfAny('invalid-input', [...repeatedKeys(wanted, ({ id }) => id), ...wanted.flatMap(faultsOfContract)]);
  const neighbours = await tx.rows<SupplyContract>('SELECT * FROM contracts WHERE supply_point = ANY($1)', [
    wanted.map(({ value }) => value.supplyPoint),
  ]);
  refuseIfAny('conflict', [...wanted.flatMap((each) => movedSite(each, held)), ...overlaps(wanted, neighbours)]);

  const { changes, counts } = revise(
    wanted.map(({ value }) => value),
    ({ id }) => held.get(id),
  );
  await keepNewest(tx, 'contracts', ['id'], changes);
  await insertRows(tx, 'contract_links', changes.flatMap(linksOf), 'ON CONFLICT DO NOTHING');
  await edit.announce(
    shardBatches(changes.map(toRecord)).map(({ shard, items }) => contractsChanged.of({ shard, contracts: items })),
  );
  await followContracts(edit, changes, whyOf);
  return counts;
}

const MOST_CHANGES = 500;

function faultsOfContract({ value: { id, startsOn, endsOn, changes }, place }: Placed<SupplyContract>): Fault[] {
  const reasons = [
    isEmptySpan({ startsOn, endsOn }) && EMPTY_SPAN,
    startsOn !== null &&
      id.startsWith(STAND_IN_PREFIX) &&
      `ids that start with "${STAND_IN_PREFIX}" are kept for imports`,
    changes.length > MOST_CHANGES && `contract ${id} would have more than ${MOST_CHANGES} changes`,
  ];
  return reasons.filter((reason) => reason !== false).map((reason) => ({ place, reason }));
}

function movedSite({ value, place }: Placed<SupplyContract>, held: ReadonlyMap<string, StoredContract>): Fault[] {
  const { supplyPoint } = held.get(value.id) ?? value;
  return supplyPoint === value.supplyPoint
    ? []
    : [{ place, reason: `contract ${value.id} is on record at ${supplyPoint}` }];
}

/** Two contracts at one site on one day would both be paid for the same saving. A stand-in is paid nothing. */
function overlaps(wanted: readonly Placed<SupplyContract>[], neighbours: readonly SupplyContract[]): Fault[] {
  const afterwards = new Map([...neighbours, ...wanted.map(({ value }) => value)].map((each) => [each.id, each]));
  const bySite = groupBy(
    [...afterwards.values()].filter(({ startsOn }) => startsOn !== null),
    ({ supplyPoint }) => supplyPoint,
  );

  return wanted.flatMap(({ value, place }) => {
    const other = bySite
      .get(value.supplyPoint)
      ?.find((each) => each !== value && spansOverlap(supplyOf(each), supplyOf(value)));
    if (other === undefined || value.startsOn === null) return [];
    return [{ place, reason: `contract ${other.id} supplies ${value.supplyPoint} on some of the same days` }];
  });
}

function linksOf(contract: SupplyContract): object[] {
  return [
    ...holdersOf(contract).map((value) => ({ kind: 'customer', value, contractId: contract.id })),
    ...billingNumbersOf(contract).map((value) => ({ kind: 'billing-number', value, contractId: contract.id })),
  ];
}

function toRecord(contract: StoredContract): ContractRecord {
  const { id, supplyPoint, isExporting, changes, revision } = contract;
  const states = [null, ...sortedDates(changes.map(({ effectiveOn }) => effectiveOn))].map((from) => {
    const { customerId, plan, voltage, salesChannel, meteringDay } = stateOn(contract, from);
    return { from, customerId, plan, voltage, salesChannel, meteringDay };
  });
  return { id, supplyPoint, ...supplyOf(contract), isExporting, states, revision };
}

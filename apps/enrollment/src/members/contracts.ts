import { Injectable } from '@nestjs/common';
import {
  BATCH_SIZES,
  type ChangeCounts,
  type Contract,
  contractsChanged,
  shardBatches,
  STAND_IN_PREFIX,
} from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { type Fault, groupBy, spansOverlap } from '#domain';
import { Outbox } from '#messaging';
import { differingFields, refuseIfAny, repeatedKeys, revise } from '#service-kit';
import { type ChangeOptions, emptySpans, MEMBERS_LOCK } from './change-options';

export type WantedContract = Omit<Contract, 'revision'>;

@Injectable()
export class Contracts {
  constructor(private readonly outbox: Outbox) {}

  async byId(sql: Sql, ids: readonly string[]): Promise<Map<string, Contract>> {
    const contracts = await sql.rows<Contract>('SELECT * FROM contracts WHERE id = ANY($1)', [ids]);
    return new Map(contracts.map((contract) => [contract.id, contract]));
  }

  async save(tx: Transaction, wanted: readonly WantedContract[], options: ChangeOptions): Promise<ChangeCounts> {
    const ids = wanted.map(({ id }) => id);
    refuseIfAny('invalid-input', [
      ...repeatedKeys(ids, options.placeOf),
      ...emptySpans(wanted, options.placeOf),
      ...reservedIds(wanted, options),
    ]);

    await tx.lock(MEMBERS_LOCK);
    const held = await this.byId(tx, ids);
    const neighbours = await tx.rows<Contract>('SELECT * FROM contracts WHERE supply_point = ANY($1)', [
      wanted.map(({ supplyPoint }) => supplyPoint),
    ]);
    const staying = neighbours.filter(({ id }) => !held.has(id));
    refuseIfAny('conflict', [...forbiddenChanges(wanted, held, options), ...overlaps(wanted, staying, options)]);

    const { changes, counts } = revise(wanted, ({ id }) => held.get(id));
    await keepNewest(tx, 'contracts', ['id'], changes);
    await this.outbox.add(
      tx,
      shardBatches(changes, BATCH_SIZES.contracts).map(({ shard, items }) =>
        contractsChanged.of({ shard, contracts: items }),
      ),
    );
    return counts;
  }
}

function isStandIn({ startsOn }: WantedContract): boolean {
  return startsOn === null;
}

function reservedIds(wanted: readonly WantedContract[], { placeOf }: ChangeOptions): Fault[] {
  return wanted.flatMap((contract, index) =>
    contract.id.startsWith(STAND_IN_PREFIX) && !isStandIn(contract)
      ? [{ place: `${placeOf(index)}.id`, reason: `ids that start with "${STAND_IN_PREFIX}" are kept for imports` }]
      : [],
  );
}

function forbiddenChanges(
  wanted: readonly WantedContract[],
  held: ReadonlyMap<string, Contract>,
  { placeOf, onlyAdds }: ChangeOptions,
): Fault[] {
  return wanted.flatMap((contract, index) => {
    const earlier = held.get(contract.id) ?? contract;
    const fields = differingFields(earlier, onlyAdds === true ? contract : { supplyPoint: contract.supplyPoint });
    return fields.length === 0
      ? []
      : [{ place: placeOf(index), reason: `contract ${contract.id} is on record with ${fields.join(', ')}` }];
  });
}

/** Two contracts at one site on one day would both be paid for the same saving. */
function overlaps(
  wanted: readonly WantedContract[],
  staying: readonly Contract[],
  { placeOf }: ChangeOptions,
): Fault[] {
  const bySite = groupBy(
    [...staying, ...wanted].filter((contract) => !isStandIn(contract)),
    ({ supplyPoint }) => supplyPoint,
  );
  return wanted.flatMap((contract, index) => {
    const other = bySite.get(contract.supplyPoint)?.find((each) => each !== contract && spansOverlap(each, contract));
    if (other === undefined || isStandIn(contract)) return [];
    return [
      {
        place: placeOf(index),
        reason: `contract ${other.id} supplies ${contract.supplyPoint} on some of the same days`,
      },
    ];
  });
}

import { Injectable } from '@nestjs/common';
import { type ContractRecord, shardOf, supplyPointsOf } from '#contracts';
import type { Sql, Transaction } from '#database';
import { groupBy, type Supply } from '#domain';
import {
  type Address,
  addressIn,
  type BlockRecord,
  BlockRecords,
  blocksOf,
  ensureAddresses,
  findAddresses,
} from '#service-kit';

interface SupplyCopy extends BlockRecord, Supply {
  readonly contractId: string;
}

const SUPPLIES = new BlockRecords<SupplyCopy, [Address, number, string, Supply['startsOn'], Supply['voltages']]>(
  'supply_blocks',
  {
    pack: ({ address, revision, contractId, startsOn, voltages }) => [
      address,
      revision,
      contractId,
      startsOn,
      voltages,
    ],
    unpack: ([address, revision, contractId, startsOn, voltages]) => ({
      address,
      revision,
      contractId,
      startsOn,
      voltages,
    }),
    identityOf: ({ contractId }) => contractId,
  },
);

/** As little of each contract as a receipt needs, and nothing of its customer. */
@Injectable()
export class SuppliesStore {
  async keep(tx: Transaction, contracts: readonly ContractRecord[]): Promise<void> {
    const sites = supplyPointsOf(contracts);
    await tx.lockShards(sites.map(shardOf));
    const addresses = await ensureAddresses(tx, sites);
    const copies = contracts.map(({ id, supplyPoint, startsOn, states, revision }) => ({
      address: addressIn(addresses, supplyPoint),
      revision,
      contractId: id,
      startsOn,
      voltages: states.map(({ from, voltage }) => ({ from, voltage })),
    }));
    await SUPPLIES.keep(tx, copies);
  }

  async findUnknown(sql: Sql, sites: readonly string[]): Promise<Set<string>> {
    const addresses = await findAddresses(sql, sites);
    const isSupplied = await SUPPLIES.loadPresence(sql, blocksOf(addresses.values()));
    return new Set(
      sites.filter((site) => {
        const address = addresses.get(site);
        return address === undefined || !isSupplied(address);
      }),
    );
  }

  async loadAt(sql: Sql, sites: readonly string[]): Promise<ReadonlyMap<string, readonly Supply[]>> {
    const bySite = new Map<string, readonly Supply[]>();
    if (sites.length === 0) return bySite;
    const addresses = await findAddresses(sql, sites);
    const byAddress = groupBy(await SUPPLIES.load(sql, blocksOf(addresses.values())), ({ address }) => address);
    for (const [site, address] of addresses) {
      const supplies = byAddress.get(address);
      if (supplies !== undefined) bySite.set(site, supplies);
    }
    return bySite;
  }
}

import { Injectable } from '@nestjs/common';
import type { Call, callsChanged, ContractRecord, DataOf } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { IsoDate, MemberMonth, Span } from '#domain';
import { type Address, addressIn, type Block, type BlockRecord, BlockRecords, keepEvents } from '#service-kit';
import { directSaleDaysOf } from './direct-sale-days';

export interface CallCopy
  extends BlockRecord, Pick<Call, 'contractId' | 'isAccepted' | 'isHeldBack' | 'isWithdrawn' | 'memberMonth'> {
  readonly eventKey: number;
}

export interface ContractCopy extends BlockRecord, Pick<ContractRecord, 'id' | 'startsOn' | 'isExporting'> {
  readonly directSaleDays: readonly Span[];
}

type PackedCall = [Address, number, number, string, boolean, boolean, boolean, MemberMonth?];

export const CALLS = new BlockRecords<CallCopy, PackedCall>('call_blocks', {
  pack: (c) => {
    const packed: PackedCall = [
      c.address,
      c.revision,
      c.eventKey,
      c.contractId,
      c.isAccepted,
      c.isHeldBack,
      c.isWithdrawn,
    ];
    if (c.memberMonth !== undefined) packed.push(c.memberMonth);
    return packed;
  },
  unpack: ([address, revision, eventKey, contractId, isAccepted, isHeldBack, isWithdrawn, memberMonth]) => {
    return { address, revision, eventKey, contractId, isAccepted, isHeldBack, isWithdrawn, memberMonth };
  },
  identityOf: ({ address }) => address,
  partOf: ({ eventKey }) => eventKey,
});

export const CONTRACTS = new BlockRecords<
  ContractCopy,
  [Address, number, string, IsoDate | null, boolean, readonly Span[]]
>('contract_blocks', {
  pack: (c) => [c.address, c.revision, c.id, c.startsOn, c.isExporting, c.directSaleDays],
  unpack: ([address, revision, id, startsOn, isExporting, directSaleDays]) => {
    return { address, revision, id, startsOn, isExporting, directSaleDays };
  },
  identityOf: ({ id }) => id,
});

type Addresses = ReadonlyMap<string, Address>;

/** The copies of calls and contracts. */
@Injectable()
export class InputsStore {
  async keepCalls(
    tx: Transaction,
    batches: readonly DataOf<typeof callsChanged>[],
    addresses: Addresses,
  ): Promise<void> {
    const events = batches.map(({ event }) => event);
    const copies = batches.flatMap(({ event, calls }) =>
      calls.map(({ supplyPoint, revision, contractId, isAccepted, isHeldBack, isWithdrawn, memberMonth }) => {
        const address = addressIn(addresses, supplyPoint);
        return { address, revision, eventKey: event.key, contractId, isAccepted, isHeldBack, isWithdrawn, memberMonth };
      }),
    );
    await keepEvents(tx, events);
    await CALLS.keep(tx, copies);
  }

  /** Resolves to those that are new, or differ from their copy in what a measurement depends on. */
  async keepContracts(
    tx: Transaction,
    contracts: readonly ContractRecord[],
    addresses: Addresses,
  ): Promise<ContractRecord[]> {
    const copies = contracts.map((contract) => {
      const { id, supplyPoint, startsOn, isExporting, revision } = contract;
      const address = addressIn(addresses, supplyPoint);
      return { address, revision, id, startsOn, isExporting, directSaleDays: directSaleDaysOf(contract) };
    });
    const before = new Map((await CONTRACTS.keep(tx, copies)).map((copy) => [copy.id, copy]));
    return contracts.filter(({ id, startsOn, isExporting }) => {
      const held = before.get(id);
      return held?.startsOn !== startsOn || held.isExporting !== isExporting;
    });
  }

  loadCalls(sql: Sql, blocks: readonly Block[], eventKeys: readonly number[]): Promise<CallCopy[]> {
    return CALLS.load(sql, blocks, eventKeys);
  }

  loadContracts(sql: Sql, blocks: readonly Block[]): Promise<ContractCopy[]> {
    return CONTRACTS.load(sql, blocks);
  }
}

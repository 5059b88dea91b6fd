import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import { blocksOf, loadSupplyPoints } from '#service-kit';
import { type CallCopy, InputsStore } from '../inputs/inputs.store';
import { BySiteAndEvent, eventKeysOf, type SiteAndEvent } from './site-and-event';

/** What a site is looked up by, for one event. */
export interface CalledSite extends Omit<CallCopy, 'revision'> {
  readonly supplyPoint: string;
  readonly supplyStartsOn: string | null;
  readonly isExporting: boolean;
}

/** Joins calls to their sites and contracts. */
@Injectable()
export class CalledSites {
  constructor(private readonly inputs: InputsStore) {}

  /** Gives nothing for a site that was not called, or whose contract has not arrived yet. */
  async load(sql: Sql, wanted: readonly SiteAndEvent[]): Promise<(one: SiteAndEvent) => CalledSite | undefined> {
    const blocks = blocksOf(wanted.map(({ address }) => address));
    const calls = new BySiteAndEvent(await this.inputs.loadCalls(sql, blocks, eventKeysOf(wanted)));
    const contracts = new Map(
      (await this.inputs.loadContracts(sql, blocks)).map((contract) => [contract.id, contract]),
    );
    const supplyPointAt = await loadSupplyPoints(sql, wanted);

    return (one) => {
      const call = calls.get(one);
      const contract = call && contracts.get(call.contractId);
      if (call === undefined || contract === undefined) return undefined;
      const { address, eventKey, contractId, isAccepted, isHeldBack, isWithdrawn, memberMonth } = call;
      const { startsOn: supplyStartsOn, isExporting } = contract;
      return {
        supplyPoint: supplyPointAt(address),
        address,
        eventKey,
        contractId,
        isAccepted,
        isHeldBack,
        isWithdrawn,
        memberMonth,
        supplyStartsOn,
        isExporting,
      };
    };
  }
}

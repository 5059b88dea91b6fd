import { Injectable } from '@nestjs/common';
import type { callsChanged, contractsChanged, DataOf } from '#contracts';
import { dateRanges, keepNewest, type Transaction } from '#database';
import { keepEvents } from '#service-kit';
import { directSaleDaysOf } from './direct-sale-days';

/** The copies of calls and contracts. The highest revision wins. */
@Injectable()
export class InputsStore {
  async keepCalls(tx: Transaction, batches: readonly DataOf<typeof callsChanged>[]): Promise<void> {
    const events = batches.map(({ event }) => event);
    const rows = batches.flatMap(({ shard, event, calls }) =>
      calls.map((call) => ({ shard, eventKey: event.key, ...call })),
    );
    await keepEvents(tx, events);
    await keepNewest(tx, 'calls', ['supplyPoint', 'eventKey'], rows);
  }

  keepContracts(tx: Transaction, batches: readonly DataOf<typeof contractsChanged>[]): Promise<void> {
    const rows = batches.flatMap(({ shard, contracts }) =>
      contracts.map((contract) => {
        const { id, supplyPoint, startsOn, isExporting, revision } = contract;
        const directSaleDays = dateRanges(directSaleDaysOf(contract));
        return { id, supplyPoint, shard, startsOn, isExporting, directSaleDays, revision };
      }),
    );
    return keepNewest(tx, 'contracts', ['id'], rows);
  }
}

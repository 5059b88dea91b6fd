import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callsChanged, contractsChanged, type DataOf } from '#contracts';
import { dateRanges, keepNewest, Transaction } from '#database';
import { parseDay } from '#domain';
import { Follows } from '#messaging';
import { keepEvents } from '#service-kit';
import { DayRanges } from '../day-ranges';
import { directSaleDaysOf } from '../demand/direct-sale-days';
import { queueMeasurements } from '../measurements/due-measurements';

const [FIRST_DAY, LAST_DAY] = [parseDay('1000-01-01'), parseDay('9999-12-31')];

/** Keeps a copy of the calls and contracts that measurements depend on. They may come in any order: each queues what it affects. */
@Controller()
export class InputsFollower {
  /** A call makes its day a past event day, and a cancellation undoes that, so the site's later events are measured again too. */
  @Follows(callsChanged)
  async keepCalls(@Payload() batches: DataOf<typeof callsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    await keepEvents(
      tx,
      batches.map(({ event }) => event),
    );
    const rows = batches.flatMap(({ shard, event, calls }) =>
      calls.map((call) => ({ shard, eventKey: event.key, ...call })),
    );
    await keepNewest(tx, 'calls', ['supplyPoint', 'eventKey'], rows);

    const changed = new DayRanges();
    for (const { event, calls } of batches) {
      for (const { supplyPoint } of calls) changed.add(supplyPoint, parseDay(event.date));
    }
    await queueMeasurements(tx, changed, 'participation');
  }

  @Follows(contractsChanged)
  async keepContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    const rows = batches.flatMap(({ shard, contracts }) =>
      contracts.map((contract) => {
        const { id, supplyPoint, startsOn, isExporting, revision } = contract;
        return {
          id,
          supplyPoint,
          shard,
          startsOn,
          isExporting,
          directSaleDays: dateRanges(directSaleDaysOf(contract)),
          revision,
        };
      }),
    );
    await keepNewest(tx, 'contracts', ['id'], rows);

    const changed = new DayRanges();
    for (const { supplyPoint } of rows) changed.add(supplyPoint, FIRST_DAY, LAST_DAY);
    await queueMeasurements(tx, changed, 'contract');
  }
}

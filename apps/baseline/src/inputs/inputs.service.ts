import { Injectable } from '@nestjs/common';
import {
  ALL_SHARDS,
  type callsChanged,
  type contractsChanged,
  type DataOf,
  type daysRecorded,
  type monthExpired,
  splitDays,
} from '#contracts';
import type { Transaction } from '#database';
import { dateOf, parseDay } from '#domain';
import { Clock } from '#service-kit';
import { DayRanges } from '../day-ranges';
import { DueMeasurementsStore } from '../queue/due-measurements.store';
import { InputsStore } from './inputs.store';
import { ReadingDaysStore } from './reading-days.store';

const [FIRST_DAY, LAST_DAY] = [parseDay('1000-01-01'), parseDay('9999-12-31')];

/** Keeps a copy of all that measurements depend on. It may come in any order: each change queues what it affects. */
@Injectable()
export class InputsService {
  constructor(
    private readonly clock: Clock,
    private readonly inputs: InputsStore,
    private readonly readingDays: ReadingDaysStore,
    private readonly due: DueMeasurementsStore,
  ) {}

  /** A call makes its day a past event day, and a cancellation undoes that, so the site's later events are measured again too. */
  async keepCalls(tx: Transaction, batches: readonly DataOf<typeof callsChanged>[]): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    await this.inputs.keepCalls(tx, batches);

    const changed = new DayRanges();
    for (const { event, calls } of batches) {
      for (const { supplyPoint } of calls) changed.add(supplyPoint, parseDay(event.date));
    }
    await this.due.queueAffected(tx, changed, 'participation');
  }

  async keepContracts(tx: Transaction, batches: readonly DataOf<typeof contractsChanged>[]): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    await this.inputs.keepContracts(tx, batches);

    const changed = new DayRanges();
    for (const { contracts } of batches) {
      for (const { supplyPoint } of contracts) changed.add(supplyPoint, FIRST_DAY, LAST_DAY);
    }
    await this.due.queueAffected(tx, changed, 'contract');
  }

  async keepDays(tx: Transaction, batches: readonly DataOf<typeof daysRecorded>[]): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    const now = await this.clock.now(tx);

    const changed = new DayRanges();
    for (const { packedDays } of batches) {
      const kept = await this.readingDays.keep(tx, splitDays(Buffer.from(packedDays, 'base64')), dateOf(now));
      for (const { site, day } of kept) changed.add(site, day);
    }
    await this.due.queueAffected(tx, changed, 'readings', now);
  }

  async expireMonths(tx: Transaction, months: readonly DataOf<typeof monthExpired>[]): Promise<void> {
    // No measurement may find a month kept, and then its readings gone.
    await tx.lockShards(ALL_SHARDS);
    await this.readingDays.markExpired(tx, months);
  }
}

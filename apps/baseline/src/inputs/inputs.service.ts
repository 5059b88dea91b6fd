import { Injectable } from '@nestjs/common';
import {
  ALL_SHARDS,
  type callsChanged,
  type contractsChanged,
  type DataOf,
  type monthExpired,
  type RecordedDays,
  supplyPointsOf,
} from '#contracts';
import type { Transaction } from '#database';
import { dateOf, parseDay } from '#domain';
import { Clock, ensureAddresses } from '#service-kit';
import { siteChangesIn } from '../queue/changes';
import { DueMeasurementsStore } from '../queue/due-measurements.store';
import { InputsStore } from './inputs.store';
import { ReadingDaysStore } from './reading-days.store';

const [FIRST_DAY, LAST_DAY] = [parseDay('1000-01-01'), parseDay('9999-12-31')];
/** A half hour of about 12,000 sites. */
const CHARACTERS_PER_ROUND = 200_000;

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
    const addresses = await ensureAddresses(tx, supplyPointsOf(batches.flatMap(({ calls }) => calls)));
    await this.inputs.keepCalls(tx, batches, addresses);

    const changes = batches.flatMap(({ event, calls }) => {
      const day = parseDay(event.date);
      return calls.map(({ supplyPoint }) => ({ site: supplyPoint, day, firstSlot: 0 }));
    });
    await this.due.queueAffected(tx, changes, addresses, 'participation');
  }

  async keepContracts(tx: Transaction, batches: readonly DataOf<typeof contractsChanged>[]): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    const contracts = batches.flatMap((batch) => batch.contracts);
    const addresses = await ensureAddresses(tx, supplyPointsOf(contracts));
    const sites = supplyPointsOf(await this.inputs.keepContracts(tx, contracts, addresses));

    const changes = sites.map((site) => ({ site, day: FIRST_DAY, firstSlot: 0, lastDay: LAST_DAY }));
    await this.due.queueAffected(tx, changes, addresses, 'contract');
  }

  async keepDays(tx: Transaction, batches: readonly RecordedDays[]): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    const now = await this.clock.now(tx);
    for (const round of inRounds(batches)) {
      const { batches: kept, addresses } = await this.readingDays.keep(tx, round, dateOf(now));
      await this.due.queueAffected(tx, kept.flatMap(siteChangesIn), addresses, 'readings', now);
    }
  }

  async expireMonths(tx: Transaction, months: readonly DataOf<typeof monthExpired>[]): Promise<void> {
    // No measurement may find a month kept, and then its readings gone.
    await tx.lockShards(ALL_SHARDS);
    await this.readingDays.markExpired(tx, months);
  }
}

/** Small messages together, unless they are of one shard, and so may be about the same day of a site. */
function* inRounds(batches: readonly RecordedDays[]): Generator<RecordedDays[]> {
  let [round, characters]: [RecordedDays[], number] = [[], 0];
  for (const batch of batches) {
    if (characters > CHARACTERS_PER_ROUND || round.some(({ shard }) => shard === batch.shard)) {
      yield round;
      [round, characters] = [[], 0];
    }
    round.push(batch);
    characters += ('packedParts' in batch ? batch.packedParts : batch.packedDays).length;
  }
  yield round;
}

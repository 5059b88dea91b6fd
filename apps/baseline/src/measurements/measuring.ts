import { Injectable } from '@nestjs/common';
import { BATCH_SIZES, type EventRecord, type Outgoing, type SiteMeasurement, sitesMeasured } from '#contracts';
import { Database, type Transaction } from '#database';
import {
  type Day,
  Energy,
  formatDay,
  groupBy,
  inChunks,
  lackingDaysOf,
  measure,
  type Measurement,
  oddityOf,
  outcomeOf,
  parseDay,
  parseEventTime,
} from '#domain';
import { Outbox } from '#messaging';
import { Clock, loadEvents, loadExpiry, ProgramCopies, Worker } from '#service-kit';
import { SumChanges } from '../totals/event-sums';
import { type DueCall, takeDueCalls } from './due-measurements';
import { packWorkings, unpackWorkings } from './packed-workings';
import { loadSites } from './site-histories';

const CALLS_PER_STEP = 2000;

const VOID = { status: 'void', baselineDays: [], energy: Energy.ZERO } as const;

interface Revision {
  readonly call: DueCall;
  readonly revision: number;
  /** Null takes the last one back. */
  readonly measurement: Measurement | null;
  readonly workings: string;
  readonly lackingDays: readonly Day[];
}

/** Measures the calls that are due, and records and announces those whose measurement differs from the last. */
@Injectable()
export class Measuring extends Worker {
  readonly name = 'measuring';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.nextShard(await this.clock.now())) !== undefined;
  }

  async work(): Promise<boolean> {
    const now = await this.clock.now();
    const shard = await this.nextShard(now);
    if (shard === undefined) return false;

    await this.database.transaction(async (tx) => {
      await tx.lockShards([shard]);
      const calls = await takeDueCalls(tx, shard, now, CALLS_PER_STEP);
      if (calls.length > 0) await this.measureCalls(tx, shard, calls);
    });
    return true;
  }

  private async nextShard(now: Date): Promise<number | undefined> {
    const due = await this.database.row<{ shard: number }>(
      'SELECT shard FROM due_measurements WHERE due_at <= $1 ORDER BY due_at, shard LIMIT 1',
      [now],
    );
    return due?.shard;
  }

  private async measureCalls(tx: Transaction, shard: number, calls: readonly DueCall[]): Promise<void> {
    const callsByEvent = groupBy(calls, ({ eventKey }) => eventKey);
    const eventOf = await loadEvents(tx, callsByEvent.keys());
    const siteOf = await loadSites(tx, calls, eventOf);
    const hasExpired = await loadExpiry(tx);
    const revisions: Revision[] = [];

    for (const [eventKey, callsOfEvent] of callsByEvent) {
      const record = eventOf(eventKey);
      const program = await this.programs.of(record);
      const event = { ...parseEventTime(record), direction: record.direction };
      const firstDay = parseDay(record.firstRelevantDate);
      const isFinal = Array.from({ length: event.day - firstDay + 1 }, (_, index) => firstDay + index).some(hasExpired);
      const sums = new SumChanges();

      for (const call of callsOfEvent) {
        const isVoid = call.isWithdrawn || record.isCancelled;
        if (isVoid && call.lastRevision === null) continue;
        // Readings that have expired are not missing.
        if (isFinal && call.lastRevision !== null) continue;
        const site = siteOf(call);
        const measurement = isVoid ? null : measure(program, event, site, call.isAccepted);
        const workings = packWorkings(measurement);
        if (workings === call.lastWorkings && call.contractId === call.lastContractId) continue;
        const lackingDays = measurement === null ? [] : lackingDaysOf(program.baseline, event.day, site, measurement);
        revisions.push({ call, revision: (call.lastRevision ?? 0) + 1, measurement, workings, lackingDays });
        sums.replace(call.lastWorkings === null ? null : unpackWorkings(call.lastWorkings), measurement);
      }
      await sums.save(tx, eventKey, shard);
    }

    await tx.copy('measurements', revisions, (rows, { call, revision, workings }) => {
      rows.row(5).text(call.supplyPoint).int(call.eventKey).int(revision).text(call.contractId).text(workings);
    });
    await this.outbox.add(tx, announcements(shard, revisions, eventOf));
  }
}

function announcements(
  shard: number,
  revisions: readonly Revision[],
  eventOf: (key: number) => EventRecord,
): Outgoing[] {
  return [...groupBy(revisions, ({ call }) => call.eventKey)].flatMap(([eventKey, ofEvent]) =>
    [...inChunks(ofEvent.map(summarise), BATCH_SIZES.measurements)].map((measurements) =>
      sitesMeasured.of({ shard, event: eventOf(eventKey), measurements }),
    ),
  );
}

function summarise({
  call: { supplyPoint, contractId, causes },
  revision,
  measurement,
  lackingDays,
}: Revision): SiteMeasurement {
  const { status, baselineDays, energy } = measurement === null ? VOID : outcomeOf(measurement);
  return {
    supplyPoint,
    contractId,
    revision,
    status,
    baselineDays: [...baselineDays],
    parts: String(energy.parts),
    partsPerWh: Number(energy.partsPerWh),
    lackingDays: lackingDays.map(formatDay),
    oddity: measurement && oddityOf(measurement),
    causes,
  };
}

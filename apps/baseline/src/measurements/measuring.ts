import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '#database';
import { groupBy } from '#domain';
import { Outbox } from '#messaging';
import { Clock, loadEvents, loadExpiry, ProgramCopies, Worker } from '#service-kit';
import { saveSums } from '../totals/event-sums';
import { saveObservations } from '../totals/observations';
import { announceRevisions } from './announcements';
import { type DueCall, lockDueShard, nextShard, takeDueCalls } from './due-measurements';
import { measureEvent } from './measure-event';
import { loadSites } from './site-histories';

const CALLS_PER_STEP = 2000;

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
    return (await nextShard(this.database, await this.clock.now())) !== undefined;
  }

  async work(): Promise<boolean> {
    const now = await this.clock.now();
    return this.database.transaction(async (tx) => {
      const shard = await lockDueShard(tx, now);
      if (shard === undefined) return false;
      const calls = await takeDueCalls(tx, shard, now, CALLS_PER_STEP);
      if (calls.length > 0) await this.measureCalls(tx, shard, calls);
      return true;
    });
  }

  private async measureCalls(tx: Transaction, shard: number, calls: readonly DueCall[]): Promise<void> {
    const callsByEvent = groupBy(calls, ({ eventKey }) => eventKey);
    const eventOf = await loadEvents(tx, callsByEvent.keys());
    const inputs = { siteOf: await loadSites(tx, calls, eventOf), hasExpired: await loadExpiry(tx) };
    const measured = [];
    for (const [eventKey, callsOfEvent] of callsByEvent) {
      const record = eventOf(eventKey);
      const program = await this.programs.of(record);
      const outcome = measureEvent(record, program, callsOfEvent, inputs);
      measured.push({ ...outcome, eventKey, messages: announceRevisions(shard, record, program, outcome.revisions) });
    }

    // Once for all events: history comes as many events with few sites each.
    const revisions = measured.flatMap((each) => each.revisions);
    await tx.copy('measurements', revisions, (rows, { call, revision, workings }) => {
      rows.row(5).text(call.supplyPoint).int(call.eventKey).int(revision).text(call.contractId).text(workings);
    });
    await saveSums(tx, shard, measured);
    await saveObservations(
      tx,
      measured.flatMap(({ observations }) => observations),
    );
    await this.outbox.add(
      tx,
      measured.flatMap(({ messages }) => messages),
    );
  }
}

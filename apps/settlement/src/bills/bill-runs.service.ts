import { Injectable } from '@nestjs/common';
import { type BillRun, topics } from '#contracts';
import { Database } from '#database';
import { dateOf } from '#domain';
import { Bus } from '#messaging';
import { waitUntil } from '#runtime';
import { catchUpOn, Clock, Problem, refuseIfDifferent } from '#service-kit';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { BillRunsStore, type RunInput } from './bill-runs.store';
import { phrase } from './phrases';
import { ReceivedBillsStore } from './received-bills.store';

const PATIENCE_MS = 20_000;

@Injectable()
export class BillRunsService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly received: ReceivedBillsStore,
    private readonly runs: BillRunsStore,
  ) {}

  async end(run: RunInput): Promise<BillRun> {
    await this.awaitPublishedBills();
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await this.runs.find(tx, run.id);
      if (earlier !== undefined) {
        refuseIfDifferent<RunInput>(earlier, run, phrase('bill-run', { runId: run.id }));
        return earlier;
      }

      const now = await this.clock.now(tx);
      const summary = {
        ...run,
        endedAt: now.toISOString(),
        ...(await this.runs.addUpBills(tx, run.id)),
        unbilled: await this.runs.recordUnbilled(tx, run, dateOf(now)),
      };
      await this.runs.add(tx, summary);
      return summary;
    });
  }

  private async awaitPublishedBills(): Promise<void> {
    await catchUpOn(this.bus, [topics.bills]);
    const last = await this.received.lastPosition(this.database);
    const isAnswered = async (): Promise<boolean> => !(await this.received.hasAnyThrough(this.database, last));
    if (!(await waitUntil(isAnswered, AbortSignal.timeout(PATIENCE_MS)))) {
      throw new Problem('unavailable', phrase('bills-still-being-answered', { topic: topics.bills.name }));
    }
  }
}

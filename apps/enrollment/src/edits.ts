import { Injectable } from '@nestjs/common';
import { type HistoryEntry, type HistoryLine, type Outgoing, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { dateOf, type IsoDate } from '#domain';
import { Outbox, repairDiscarded } from '#messaging';
import { Clock } from '#service-kit';
import { Catalog } from './catalog/catalog';

/** The records as they stand at one moment. */
export interface Snapshot {
  readonly tx: Transaction;
  readonly catalog: Catalog;
  readonly today: IsoDate;
}

const DOWNSTREAM = [topics.members, topics.calls, topics.measurements];

/** One change to programs, contracts or members: who makes it and when, and where it is written. */
export interface Edit extends Snapshot {
  readonly by: string;
  readonly now: Date;
  entry(why: HistoryLine): HistoryEntry;
  announce(messages: readonly Outgoing[]): Promise<void>;
  /** These sites' facts have been sent, perhaps again. */
  repairAt(supplyPoints: readonly string[]): Promise<void>;
}

@Injectable()
export class Edits {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  run<Result>(by: string, work: (edit: Edit) => Promise<Result>, isDryRun = false): Promise<Result> {
    return this.database.transaction(async (tx) => work(await this.begin(tx, by)), { isDryRun });
  }

  /** Sees what an edit would, without waiting for its turn. */
  read<Result>(work: (snapshot: Snapshot) => Promise<Result>): Promise<Result> {
    return this.database.snapshot(async (tx) =>
      work({ tx, catalog: await Catalog.load(tx), today: await this.clock.today(tx) }),
    );
  }

  /** Edits take turns: their checks read across customers, contracts and members, and writes come in bulk anyway. */
  async begin(tx: Transaction, by: string): Promise<Edit> {
    await tx.lock('edits');
    const now = await this.clock.now(tx);
    return {
      tx,
      catalog: await Catalog.load(tx),
      by,
      now,
      today: dateOf(now),
      entry: (why) => ({ at: now.toISOString(), by, ...why }),
      announce: (messages) => this.outbox.add(tx, messages),
      repairAt: (supplyPoints) => repairDiscarded(tx, 'enrollment', { topics: DOWNSTREAM, supplyPoints }),
    };
  }
}

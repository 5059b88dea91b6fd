import { Injectable } from '@nestjs/common';
import { creditPosted } from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { groupBy, type Period } from '#domain';
import { Outbox } from '#messaging';
import { Clock, Worker } from '#service-kit';
import { Rewards } from '../rewards/rewards';
import { nextCredit } from './next-credit';

const REWARDS_PER_STEP = 2000;

interface DueReward {
  readonly closeId: string | null;
  readonly programId: string;
  readonly period: Period;
  readonly supplyPoint: string;
}

/** Recomputes what is owed and posts the difference, so doing it twice posts nothing twice. */
@Injectable()
export class CreditPosting extends Worker {
  readonly name = 'posting credits';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly rewards: Rewards,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM due_rewards');
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await tx.lock(this.name);
      const due = await tx.rows<DueReward>(
        `WITH taken AS (
           DELETE FROM due_rewards WHERE id = ANY (ARRAY (SELECT id FROM due_rewards ORDER BY id LIMIT $1)) RETURNING *)
         SELECT close_id, program_id, period, supply_point FROM taken GROUP BY 1, 2, 3, 4 ORDER BY min(id)`,
        [REWARDS_PER_STEP],
      );
      for (const alike of groupBy(due, ({ closeId, programId }) => closeId ?? programId).values()) {
        await this.post(tx, alike);
      }
      return due.length > 0;
    });
  }

  private async post(tx: Transaction, due: readonly [DueReward, ...DueReward[]]): Promise<void> {
    const [{ closeId, programId }] = due;
    const postedAt = await this.clock.now(tx);
    const measurements = await this.rewards.loadMeasurements(tx, programId, due);
    const postings = (await this.rewards.standings(tx, programId, due, measurements)).flatMap((standing) => {
      const credit = nextCredit(programId, standing);
      return credit === undefined ? [] : [{ credit, explanation: standing.explanation }];
    });

    const rows = postings.map(({ credit: { creditId, imported, ...credit }, explanation }) => ({
      id: creditId,
      ...credit,
      isImported: imported,
      closeId,
      explanation,
      postedAt,
    }));
    await insertRows(tx, 'credits', rows);
    await this.outbox.add(
      tx,
      postings.map(({ credit }) => creditPosted.of(credit)),
    );
  }
}

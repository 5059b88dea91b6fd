import { Injectable } from '@nestjs/common';
import type { TrialPlan, TrialView } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { WhatIfData } from '#reporting';
import type { Block } from '#service-kit';

export interface StoredTrial extends Pick<TrialView, 'id' | 'failure'> {
  readonly requestedAt: Date;
  readonly plan: TrialPlan;
  /** Its sites are those that these events called. Empty for all sites. */
  readonly eventKeys: readonly number[];
  readonly blocks: readonly Block[];
  readonly doneBlocks: number;
  readonly tally: WhatIfData | null;
}

const IS_RUNNING = 'failure IS NULL AND done_blocks < cardinality(blocks)';
const EVENTS_TO_TAKE_SITES_FROM = 10;

@Injectable()
export class TrialsStore {
  /** Drops those of more than a week ago, and keeps others from adding one until the transaction ends. */
  async countRunning(tx: Transaction, now: Date): Promise<number> {
    await tx.lock('trials');
    await tx.run(
      `DELETE FROM trials WHERE requested_at < $1::timestamptz - interval '7 days' AND NOT (${IS_RUNNING})`,
      [now],
    );
    return tx.value(`SELECT count(*) FROM trials WHERE ${IS_RUNNING}`);
  }

  add(tx: Transaction, plan: TrialPlan, now: Date): Promise<StoredTrial> {
    return tx.one(
      `INSERT INTO trials (requested_at, plan, event_keys, blocks)
       VALUES ($1, $2, ARRAY (
         SELECT key FROM events WHERE program_id = $3 AND NOT is_cancelled ORDER BY key DESC LIMIT ${EVENTS_TO_TAKE_SITES_FROM}
       ), ARRAY (SELECT block FROM site_blocks ORDER BY 1)) RETURNING *`,
      [now, JSON.stringify(plan), plan.program.id],
    );
  }

  find(sql: Sql, id: string): Promise<StoredTrial | undefined> {
    return sql.row('SELECT * FROM trials WHERE id = $1', [id]);
  }

  hasRunning(sql: Sql): Promise<boolean> {
    return sql.exists(`SELECT FROM trials WHERE ${IS_RUNNING}`);
  }

  lockNext(tx: Transaction): Promise<StoredTrial | undefined> {
    return tx.row(`SELECT * FROM trials WHERE ${IS_RUNNING} ORDER BY requested_at LIMIT 1 FOR UPDATE SKIP LOCKED`);
  }

  advance(tx: Transaction, id: string, tally: WhatIfData): Promise<void> {
    return tx.run('UPDATE trials SET done_blocks = done_blocks + 1, tally = $2 WHERE id = $1', [
      id,
      JSON.stringify(tally),
    ]);
  }

  fail(tx: Transaction, id: string, failure: StoredTrial['failure']): Promise<void> {
    return tx.run('UPDATE trials SET failure = $2 WHERE id = $1', [id, JSON.stringify(failure)]);
  }
}

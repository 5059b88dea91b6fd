import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import type { Sql, Transaction } from '#database';
import { feedEntity, type StoredFeed } from './feed.entity';

@Injectable()
export class FeedsStore {
  lock(tx: Transaction): Promise<void> {
    return tx.lock('feeds');
  }

  list(sql: Sql): Promise<StoredFeed[]> {
    return sql.entities.find(feedEntity, { order: { id: 'ASC' } });
  }

  async save(tx: Transaction, feed: StoredFeed): Promise<void> {
    await tx.entities.upsert(feedEntity, feed, ['id']);
  }

  async remove(tx: Transaction, id: string): Promise<void> {
    await tx.entities.delete(feedEntity, { id });
  }

  hasDue(sql: Sql, now: Date): Promise<boolean> {
    return sql.entities.existsBy(feedEntity, { isAllowed: true, nextPollAt: LessThanOrEqual(now) });
  }

  /** Its next poll is set at once, so that no other replica takes it, and a crash costs one round. */
  takeDue(sql: Sql, now: Date): Promise<StoredFeed | undefined> {
    return sql.row(
      `UPDATE market_feeds SET next_poll_at = $1::timestamptz + make_interval(mins => every_minutes)
       WHERE id = (SELECT id FROM market_feeds WHERE is_allowed AND next_poll_at <= $1 LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING *`,
      [now],
    );
  }

  /** Unless it has been set anew meanwhile. */
  async notePoll(sql: Sql, { id, revision }: StoredFeed, poll: Partial<StoredFeed>): Promise<void> {
    await sql.entities.update(feedEntity, { id, revision }, poll);
  }
}

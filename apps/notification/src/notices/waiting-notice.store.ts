import { Injectable } from '@nestjs/common';
import { byteaArray, type Sql, type Transaction } from '#database';
import { groupBy, inChunks, itemAt } from '#domain';
import { type DatedNotice, type NewNotice, NOTICES_LOCK, priorityOf, URGENT } from './notice';

export const NOTICES_PER_BATCH = 2000;

/** Composing a million notices takes longer than measuring their sites, and would take the database from it. */
const FLOOD = {
  leastWaiting: 5000,
  leastBatch: 100,
  pause: `interval '5 seconds'`,
  longestWait: `interval '3 minutes'`,
};

interface Batch {
  readonly number: number;
  readonly createdAt: Date;
  readonly notices: readonly NewNotice[];
}

type Choice = (notices: DatedNotice[]) => DatedNotice[] | Promise<DatedNotice[]>;

/** Notices wait in batches, so that each of a million is written only once, when it has its words. */
@Injectable()
export class WaitingNoticeStore {
  async add(sql: Sql, notices: readonly NewNotice[], createdAt: Date): Promise<void> {
    const batches = [...groupBy(notices, ({ kind }) => priorityOf(kind)).values()]
      .flatMap((ofPriority) => [...groupBy(ofPriority, ({ eventKey }) => eventKey).values()])
      .flatMap((alike) => [...inChunks(alike, NOTICES_PER_BATCH)]);
    if (batches.length === 0) return;
    await sql.run(
      `INSERT INTO waiting_notices (created_at, priority, event_key, size, notices)
       SELECT $1, priority, event_key, size, convert_from(notices, 'UTF8')::json
       FROM unnest($2::int[], $3::int[], $4::int[], $5::bytea[]) AS batch (priority, event_key, size, notices)`,
      [
        createdAt,
        batches.map((batch) => priorityOf(itemAt(batch, 0).kind)),
        batches.map((batch) => itemAt(batch, 0).eventKey),
        batches.map(({ length }) => length),
        byteaArray(batches.map((batch) => Buffer.from(JSON.stringify(batch)))),
      ],
    );
  }

  hasAny(sql: Sql): Promise<boolean> {
    return sql.exists('SELECT FROM waiting_notices');
  }

  /** Undefined while all that waits gives way to a flood of results, statements or announcements that is still coming in. */
  async lastBatchToCompose(sql: Sql): Promise<number | undefined> {
    const { last, hasUrgent, isFlooded } = await sql.one<{ last: number; hasUrgent: boolean; isFlooded: boolean }>(
      `SELECT coalesce(max(number), 0) AS last, coalesce(bool_or(priority = ${URGENT}), false) AS has_urgent,
         coalesce(max(added_at) FILTER (WHERE priority > ${URGENT} AND size >= ${FLOOD.leastBatch}) > now() - ${FLOOD.pause}
           AND sum(size) >= ${FLOOD.leastWaiting} AND min(added_at) > now() - ${FLOOD.longestWait}, false) AS is_flooded
       FROM waiting_notices`,
    );
    return isFlooded && !hasUrgent ? undefined : last;
  }

  /** About one batch's worth, calls first, from the batches numbered up to `last`. */
  async take(tx: Transaction, last: number): Promise<DatedNotice[]> {
    const batches = await tx.rows<Batch>(
      `WITH next AS (
         SELECT number, sum(size) OVER (ORDER BY priority, number) - size AS ahead FROM waiting_notices
         WHERE number <= $1 ORDER BY priority, number LIMIT $2),
       taken AS (DELETE FROM waiting_notices WHERE number = ANY (ARRAY (SELECT number FROM next WHERE ahead < $2)) RETURNING *)
       SELECT created_at, notices FROM taken ORDER BY priority, number`,
      [last, NOTICES_PER_BATCH],
    );
    return batches.flatMap(({ createdAt, notices }) => notices.map((notice) => Object.assign(notice, { createdAt })));
  }

  dropCalls(tx: Transaction, eventKey: number, supplyPoints: readonly string[]): Promise<void> {
    const sites = new Set(supplyPoints);
    return this.drop(tx, [`event_key = $1 AND priority = ${URGENT}`, eventKey], (notices) =>
      notices.filter(({ supplyPoint }) => sites.has(supplyPoint)),
    );
  }

  /** Those that `choose` picks, from the batches in which a contract's or a customer's id occurs. */
  dropNaming(tx: Transaction, id: string, choose: Choice): Promise<void> {
    return this.drop(tx, ['strpos(notices::text, $1) > 0', JSON.stringify(id)], choose);
  }

  /** From the batches that `where` finds. One that is being composed is waited for, so its notices are stored by then. */
  private async drop(tx: Transaction, [where, ...parameters]: [string, ...unknown[]], choose: Choice): Promise<void> {
    await tx.lock(NOTICES_LOCK);
    const batches = await tx.rows<Batch>(
      `SELECT number, created_at, notices FROM waiting_notices WHERE ${where}`,
      parameters,
    );
    for (const { number, createdAt, notices } of batches) {
      const dated = notices.map((notice) => ({ ...notice, createdAt }));
      const dropped = new Set(await choose(dated));
      if (dropped.size === 0) continue;
      const left = notices.filter((_, index) => !dropped.has(itemAt(dated, index)));
      await tx.run('UPDATE waiting_notices SET notices = $2 WHERE number = $1', [number, JSON.stringify(left)]);
    }
  }
}

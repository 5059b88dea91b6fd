import { insertRows, type Sql, type Transaction } from '#database';
import { groupBy, inChunks } from '#domain';
import { type DatedNotice, type NewNotice, NOTICES_LOCK, priorityOf } from './notice';

// Notices wait in batches, so that each of a million is written only once, when it has its words.

export const NOTICES_PER_BATCH = 2000;

interface Batch {
  readonly number: number;
  readonly createdAt: Date;
  readonly notices: readonly NewNotice[];
}

export function addWaiting(sql: Sql, notices: readonly NewNotice[], createdAt: Date): Promise<void> {
  const groups = groupBy(notices, ({ kind, eventKey }) => `${priorityOf(kind)} ${eventKey}`);
  const batches = [...groups.values()].flatMap((alike) => {
    const [{ kind, eventKey }] = alike;
    return [...inChunks(alike, NOTICES_PER_BATCH)].map((some) => ({
      priority: priorityOf(kind),
      eventKey,
      createdAt,
      size: some.length,
      notices: some,
    }));
  });
  return insertRows(sql, 'waiting_notices', batches);
}

/** About one batch's worth, calls first, from the batches numbered up to `last`. */
export async function takeWaiting(tx: Transaction, last: number): Promise<DatedNotice[]> {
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

/** From the batches that `where` finds. One that is being composed is waited for, so its notices are stored by then. */
export async function dropWaiting(
  tx: Transaction,
  [where, ...parameters]: [string, ...unknown[]],
  isDropped: (notice: NewNotice, createdAt: Date) => boolean,
): Promise<void> {
  await tx.lock(NOTICES_LOCK);
  const batches = await tx.rows<Batch>(
    `SELECT number, created_at, notices FROM waiting_notices WHERE ${where}`,
    parameters,
  );
  for (const { number, createdAt, notices } of batches) {
    const left = notices.filter((notice) => !isDropped(notice, createdAt));
    if (left.length === notices.length) continue;
    await tx.run('UPDATE waiting_notices SET notices = $2 WHERE number = $1', [number, JSON.stringify(left)]);
  }
}

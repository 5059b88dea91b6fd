import { setTimeout as sleep } from 'node:timers/promises';
import { topics } from '#contracts';
import type { Database } from '#database';
import { sum } from '#domain';
import { type Logger, Loop, Throttle, waitUntil } from '#runtime';
import { positionOf, savePosition } from './outbox.store';
import { OUTBOX_CHANNEL, type Transport } from './transport';

const ROWS_PER_STEP = 2000;
/**
 * Positions are the feeds' cursors, and keep up with the clock. After a restore, a plain count would start again
 * behind the cursors that billing holds, and billing would never see the next credits.
 */
const POSITIONS_PER_MS = 100;

/**
 * Each handful of messages costs every consumer a transaction. Acceptances trickle in by the thousand, so calls go in
 * fewer handfuls, unless they are flushed or another message is behind them.
 */
const TRICKLE = { topic: topics.calls.name, stepsPerSecond: 3, stepsInABurst: 8 };
const LOOK_AGAIN_MS = 10;

/**
 * Numbers outbox rows after they commit, and hands them to the transport. Their ids would not do as an order: a slow
 * transaction commits a low id after a consumer has passed it.
 */
export class Relay {
  readonly loop: Loop;
  private readonly throttle = new Throttle(TRICKLE.stepsPerSecond, TRICKLE.stepsInABurst);
  private flushes = 0;

  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
    logger: Logger,
  ) {
    this.loop = new Loop('relay', () => this.step(), logger);
  }

  /** Waits until all that is committed by now has left. */
  flush(signal: AbortSignal): Promise<boolean> {
    this.flushes += 1;
    return this.awaitSending(signal).finally(() => (this.flushes -= 1));
  }

  private async step(): Promise<boolean> {
    const mayNumber = (): boolean => this.flushes > 0 || this.throttle.allowedAt(performance.now()) > 0;
    const { hasRows, areCalls } = await this.database.one<{ hasRows: boolean; areCalls: boolean }>(
      `SELECT count(*) > 0 AS has_rows, count(*) BETWEEN 1 AND $2 - 1 AND bool_and(topic = $1) AS are_calls
       FROM (SELECT topic FROM outbox WHERE position IS NULL LIMIT $2) next`,
      [TRICKLE.topic, ROWS_PER_STEP],
    );
    const isPutOff = areCalls && !mayNumber();
    if (hasRows && !isPutOff) await this.numberRows();
    if (areCalls && !isPutOff && this.flushes === 0) this.throttle.spend(1);
    const hasSent = await this.transport.send();
    while (isPutOff && !hasSent && !mayNumber()) await sleep(LOOK_AGAIN_MS);
    return hasRows || hasSent;
  }

  private async awaitSending(signal: AbortSignal): Promise<boolean> {
    const { database } = this;
    const lastId = await database.value<number>('SELECT coalesce(max(id), 0) FROM outbox');
    const isNumbered = async (): Promise<boolean> =>
      !(await database.exists('SELECT FROM outbox WHERE position IS NULL AND id <= $1', [lastId]));
    if (!(await waitUntil(isNumbered, signal))) return false;

    const position = await positionOf(database, 'numbered');
    return waitUntil(async () => (await this.transport.lastSent()) >= position, signal);
  }

  private numberRows(): Promise<void> {
    return this.database.transaction(async (tx) => {
      const last = Math.max(await positionOf(tx, 'numbered', 'FOR UPDATE'), Date.now() * POSITIONS_PER_MS);
      const rows = await tx.rows<{ topic: string; messages: number }>(
        // One map from ids to ranks: a join would be planned by statistics that a queue never has.
        `WITH next AS (
           SELECT array_agg(id) AS ids, jsonb_object_agg(id, rank) AS ranks
           FROM (SELECT id, sum(messages) OVER (ORDER BY id) AS rank FROM outbox WHERE position IS NULL ORDER BY id LIMIT $2) r)
         UPDATE outbox SET position = $1::bigint + ((SELECT ranks FROM next) -> id::text)::int
         WHERE id = ANY ((SELECT ids FROM next)::bigint[]) RETURNING topic, messages`,
        [last, ROWS_PER_STEP],
      );
      await savePosition(tx, 'numbered', last + sum(rows.map(({ messages }) => messages)));
      await tx.run('SELECT pg_notify($1, topic) FROM unnest($2::text[]) topic', [
        OUTBOX_CHANNEL,
        [...new Set(rows.map(({ topic }) => topic))],
      ]);
    });
  }
}

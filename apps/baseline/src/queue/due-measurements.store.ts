import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, type Concern } from '#contracts';
import type { Sql, Transaction } from '#database';
import { groupBy, MEASUREMENT_CAUSES, type MeasurementCause } from '#domain';
import {
  type Address,
  addressOf,
  type Block,
  BLOCK_SITES,
  blockOf,
  isInShard,
  placeOf,
  SHARD_BLOCKS,
  shardOfBlock,
  sitesInBlock,
  toBits,
} from '#service-kit';
import { byBlockAndStretch, type Change, stretchOf } from './changes';

/** A site whose measurement for an event may have changed, if it was called to it. */
export interface DueSite {
  readonly address: Address;
  readonly eventKey: number;
  readonly causes: readonly MeasurementCause[];
}

const SHARD_OF_BLOCK = `block / ${SHARD_BLOCKS}`;
export const DUE_AT = `CASE WHEN e.is_imported THEN '-infinity' ELSE e.ends_at END`;

/** The queue of measurements: for each block, event and cause, a bit for each site. Writers hold the blocks' shards. */
@Injectable()
export class DueMeasurementsStore {
  /**
   * Queues every measurement that could look at a changed slot, for when its event has ended.
   *
   * With `now`, events that are still to come are left alone: their calls have queued them. The margin is for replicas' clocks.
   */
  async queueAffected(
    tx: Transaction,
    changes: readonly Change[],
    addresses: ReadonlyMap<string, Address>,
    cause: MeasurementCause,
    now?: Date,
  ): Promise<void> {
    if (changes.length === 0) return;
    const { firstTick, lastDay } = stretchOf(changes);
    const keys = await tx.value<number[]>(
      `SELECT ARRAY (SELECT key FROM events e WHERE ${looksAt('$1::int', '$2::int')}
         AND (is_imported OR ends_at < coalesce($3::timestamptz + interval '10 minutes', 'infinity')))`,
      [firstTick, lastDay, now],
    );
    if (keys.length === 0) return;
    const changed = byBlockAndStretch(changes, addresses);
    await tx.run(
      insertDue(
        `SELECT block, e.key, $6, ${DUE_AT}, bit_or(places)
         FROM unnest($1::int[], $2::int[], $3::int[], $4::bit(256)[]) AS changed (block, first_tick, last_day, places)
         JOIN events e ON e.key = ANY($5) AND ${looksAt('first_tick', 'last_day')}
         WHERE (SELECT true FROM call_blocks c WHERE (c.block, c.part) = (changed.block, e.key)) GROUP BY block, e.key`,
      ),
      [
        changed.map(({ block }) => block),
        changed.map((each) => each.firstTick),
        changed.map((each) => each.lastDay),
        changed.map(({ places }) => toBits(places)),
        keys,
        cause,
      ],
    );
  }

  /** Queues all of a program's measurements that could have a day as a reference day. */
  async queueLookingBackAt(tx: Transaction, programId: string, date: string): Promise<void> {
    await tx.lockShards(ALL_SHARDS);
    await tx.run(
      insertDue(
        `SELECT block, e.key, 'excluded-day', ${DUE_AT}, ~B'0'::bit(256) FROM events e JOIN call_blocks ON part = e.key
         WHERE e.program_id = $1 AND e.date > $2 AND e.first_relevant_date <= $2`,
      ),
      [programId, date],
    );
  }

  /** For when their events have ended, or for a later time. */
  async putBack(tx: Transaction, sites: readonly DueSite[], dueAt?: Date): Promise<void> {
    if (sites.length === 0) return;
    const rows = [...groupBy(sites, ({ address, eventKey }) => `${blockOf(address)} ${eventKey}`).values()].flatMap(
      (alike) =>
        MEASUREMENT_CAUSES.map((cause) => ({
          block: blockOf(alike[0].address),
          key: alike[0].eventKey,
          cause,
          places: toBits(alike.filter(({ causes }) => causes.includes(cause)).map(({ address }) => placeOf(address))),
        })).filter(({ places }) => places.includes('1')),
    );
    await tx.lockShards(rows.map(({ block }) => shardOfBlock(block)));
    await tx.run(
      insertDue(
        `SELECT block, key, cause, coalesce($2, ${DUE_AT}), places
         FROM json_to_recordset($1) AS back (block int, key int, cause text, places bit(256)) JOIN events e USING (key)`,
      ),
      [JSON.stringify(rows), dueAt],
    );
  }

  /** What waits for a live feed in these shards is due at once. */
  async stopWaiting(tx: Transaction, shards: readonly number[]): Promise<void> {
    await tx.lockShards(shards);
    await tx.run(
      `UPDATE due_blocks SET due_at = e.ends_at FROM events e
       WHERE e.key = event_key AND due_at > e.ends_at AND ${SHARD_OF_BLOCK} = ANY($1)`,
      [shards],
    );
  }

  /** The days of their events, and their program if they have only one. */
  concernOf(sql: Sql, sites: readonly DueSite[]): Promise<Concern> {
    return sql.one(
      `SELECT CASE count(DISTINCT program_id) WHEN 1 THEN min(program_id) END AS program_id,
         min(date) AS first_date, max(date) AS last_date FROM events WHERE key = ANY($1)`,
      [sites.map(({ eventKey }) => eventKey)],
    );
  }

  async nextShard(sql: Sql, now: Date, except: readonly number[] = []): Promise<number | undefined> {
    const due = await sql.row<{ block: Block }>(
      `SELECT block FROM due_blocks WHERE due_at <= $1 AND ${SHARD_OF_BLOCK} <> ALL($2) ORDER BY due_at, block LIMIT 1`,
      [now, except],
    );
    return due && shardOfBlock(due.block);
  }

  /** Passes over the shards that are in use, so that replicas work side by side. It waits only if all that are due are. */
  async lockDueShard(tx: Transaction, now: Date, busy: readonly number[] = []): Promise<number | undefined> {
    const shard = await this.nextShard(tx, now, busy);
    if (shard !== undefined) {
      return (await tx.tryLockShard(shard)) ? shard : this.lockDueShard(tx, now, [...busy, shard]);
    }
    await tx.lockShards(busy.slice(0, 1));
    return busy[0];
  }

  /**
   * Takes due sites off a shard's queue, block by block, each with all of its causes. They return to it if the
   * transaction fails. A block is read whole, so for each event all its sites count towards `limit`, due or not.
   */
  async take(tx: Transaction, shard: number, now: Date, limit: number): Promise<DueSite[]> {
    const rows = await tx.rows<{ block: Block; eventKey: number; cause: MeasurementCause; places: string }>(
      `WITH due AS (
         SELECT block, event_key, ${sitesInBlock('due_blocks.block')} AS sites FROM due_blocks
         WHERE ${isInShard('$1::int')} GROUP BY 1, 2 HAVING min(due_at) <= $2),
       next AS (SELECT *, sum(sites) OVER (ORDER BY block, event_key) - sites AS ahead FROM due)
       DELETE FROM due_blocks
       WHERE ${isInShard('$1::int')} AND (block, event_key) IN (SELECT block, event_key FROM next WHERE ahead < $3)
       RETURNING block, event_key, cause, places`,
      [shard, now, limit],
    );
    rows.sort((a, b) => a.block - b.block || a.eventKey - b.eventKey || rankOf(a.cause) - rankOf(b.cause));

    const sites: DueSite[] = [];
    for (const alike of groupBy(rows, ({ block, eventKey }) => `${block} ${eventKey}`).values()) {
      const [{ block, eventKey }] = alike;
      let causes: MeasurementCause[] = [];
      for (let place = 0; place < BLOCK_SITES; place += 1) {
        // Neighbours mostly have the same, and share their list.
        if (alike.some(({ places }) => places[place] !== places[place - 1])) {
          causes = alike.filter(({ places }) => places[place] === '1').map(({ cause }) => cause);
        }
        if (causes.length > 0) sites.push({ address: addressOf(block, place), eventKey, causes });
      }
    }
    return sites;
  }
}

function rankOf(cause: MeasurementCause): number {
  return MEASUREMENT_CAUSES.indexOf(cause);
}

/** An amendment may have moved the end of an event that is already queued. */
function insertDue(rows: string): string {
  return `INSERT INTO due_blocks AS due ${rows}
    ON CONFLICT (block, event_key, cause) DO UPDATE SET due_at = excluded.due_at, places = due.places | excluded.places`;
}

/** No slot after an event's end can change its measurements. */
function looksAt(firstTick: string, lastDay: string): string {
  return `e.ends_at > timestamptz '1970-01-01 00:00+09' + ${firstTick} * interval '30 minutes'
    AND e.first_relevant_date <= date '1970-01-01' + ${lastDay}`;
}

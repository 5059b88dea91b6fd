import { Injectable } from '@nestjs/common';
import { DayBatch, SHARD_COUNT, type SiteDoubt, type UploadEffects } from '#contracts';
import { byteaArray, type Sql, type Transaction } from '#database';
import { itemAt, sum } from '#domain';
import { isBeforeEveryCut } from '../closes/closes.store';
import type { NumberedUpload } from '../days/merge-days';
import type { Batch } from '../uploads/uploads.store';
import type { SetAsideDays } from './set-aside-days';

export interface AcceptedUpload extends NumberedUpload {
  readonly id: string;
  readonly isVoid: boolean;
  readonly traceparent: string | null;
}

/** A half hour of 12,000 sites. Baseline begins on one step while the next is applied. */
const MOST_BYTES_PER_STEP = 160_000;
/** However large they are, since a step costs some twenty queries. */
const LEAST_BATCHES_PER_STEP = 4;

/** The uploads that are accepted, and not yet applied. */
@Injectable()
export class UploadQueueStore {
  hasAny(sql: Sql): Promise<boolean> {
    return sql.exists(`SELECT FROM uploads WHERE status = 'accepted'`);
  }

  /** A group's last upload goes first, and no replica takes another meanwhile, so that what it overrules is never stored. */
  lockNext(tx: Transaction): Promise<AcceptedUpload | undefined> {
    return tx.row(
      `SELECT id, number, last_of_group, rank, revision, is_void, traceparent FROM uploads u
       WHERE status = 'accepted' AND ${isBeforeEveryCut('number')} AND NOT EXISTS (
         SELECT FROM uploads later WHERE status = 'accepted' AND number > u.number AND number <= u.last_of_group)
       ORDER BY last_of_group, number DESC LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED`,
    );
  }

  /** The next few, and those after them while they are small. */
  takeBatches(tx: Transaction, id: string): Promise<Batch[]> {
    return tx.rows(
      `WITH next AS (
         SELECT id, sum(octet_length(packed_parts)) OVER (ORDER BY id) AS bytes, row_number() OVER (ORDER BY id) AS rank
         FROM upload_batches WHERE upload_id = $1 ORDER BY id LIMIT $2)
       DELETE FROM upload_batches WHERE upload_id = $1 AND id = ANY (ARRAY (SELECT id FROM next WHERE rank <= $4 OR bytes <= $3))
       RETURNING shard, packed_parts`,
      [id, SHARD_COUNT, MOST_BYTES_PER_STEP, LEAST_BATCHES_PER_STEP],
    );
  }

  countSetAside(tx: Transaction, id: string, sites: readonly SetAsideDays[]): Promise<void> {
    return tx.run('UPDATE uploads SET set_aside_readings = set_aside_readings + $2 WHERE id = $1', [
      id,
      readingsIn(sites),
    ]);
  }

  /** They are all of one upload. */
  putBack(tx: Transaction, sites: readonly SetAsideDays[]): Promise<void> {
    // A batch may be announced as it is, so it must fit into a message.
    const batches = sites.flatMap(({ shard, packedParts }) => {
      const days = new DayBatch(Buffer.from(packedParts, 'base64')).unpack();
      return DayBatch.fitting([days]).map(({ bytes }) => ({ shard, bytes }));
    });
    return tx.run(
      `WITH added AS (
         INSERT INTO upload_batches (upload_id, shard, packed_parts) SELECT $1, * FROM unnest($2::smallint[], $3::bytea[]))
       UPDATE uploads SET status = 'accepted', set_aside_readings = set_aside_readings - $4 WHERE id = $1`,
      [
        itemAt(sites, 0).uploadId,
        batches.map(({ shard }) => shard),
        byteaArray(batches.map(({ bytes }) => bytes)),
        readingsIn(sites),
      ],
    );
  }

  addEffects(tx: Transaction, id: string, effects: UploadEffects): Promise<void> {
    return tx.run(
      `UPDATE uploads SET added_readings = added_readings + $2, replaced_readings = replaced_readings + $3,
         outranked_readings = outranked_readings + $4, void_readings = void_readings + $5 WHERE id = $1`,
      [id, effects.addedReadings, effects.replacedReadings, effects.outrankedReadings, effects.voidReadings],
    );
  }

  /** Resolves to its doubts, which it keeps no longer. */
  async markApplied(tx: Transaction, id: string): Promise<SiteDoubt[]> {
    const doubts = await tx.value<SiteDoubt[] | null>('SELECT doubts FROM uploads WHERE id = $1', [id]);
    await tx.run(`UPDATE uploads SET status = 'applied', doubts = NULL WHERE id = $1`, [id]);
    return doubts ?? [];
  }
}

function readingsIn(sites: readonly SetAsideDays[]): number {
  return sum(sites.map(({ readings }) => readings));
}

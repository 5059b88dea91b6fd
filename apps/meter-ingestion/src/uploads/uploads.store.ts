import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import type { SiteDoubt } from '#contracts';
import { byteaArray, type Sql, type Transaction } from '#database';
import type { FileReport } from '#meter-files';
import type { Source } from '../days/merge-day';
import { type StoredUpload, uploadEntity } from './upload.entity';

/** Whole sites of one shard, as a `DayBatch`. */
export interface Batch {
  readonly shard: number;
  readonly packedParts: Buffer;
}

/** What is known of a file once it is whole and checked. */
export interface Checked {
  readonly file?: FileReport;
  readonly doubts?: SiteDoubt[];
  readonly idempotencyKey?: string;
  readonly digest?: string;
}

const IS_ABANDONED = `status IN ('staging', 'held') AND received_at < $1::timestamptz - interval '24 hours'`;

/** An upload, from its arrival until it is accepted or given up. */
@Injectable()
export class UploadsStore {
  async insert(sql: Sql, upload: Partial<StoredUpload>): Promise<void> {
    await sql.entities.insert(uploadEntity, upload);
  }

  findByKey(sql: Sql, idempotencyKey: string): Promise<StoredUpload | null> {
    return sql.entities.findOneBy(uploadEntity, { idempotencyKey });
  }

  /** The uploads that stored days name by these numbers. */
  async findSources(sql: Sql, numbers: readonly number[]): Promise<(Source & { readonly id: string })[]> {
    if (numbers.length === 0) return [];
    const select = { id: true, number: true, rank: true, revision: true };
    const uploads = await sql.entities.find(uploadEntity, { select, where: { number: Any([...numbers]) } });
    return uploads as (StoredUpload & Source)[];
  }

  addBatches(
    sql: Sql,
    id: string,
    batches: readonly Batch[],
    counts: Pick<StoredUpload, 'sites' | 'readings'>,
  ): Promise<void> {
    return sql.run(
      `WITH counted AS (UPDATE uploads SET sites = sites + $4, readings = readings + $5 WHERE id = $1)
       INSERT INTO upload_batches (upload_id, shard, packed_parts) SELECT $1, * FROM unnest($2::smallint[], $3::bytea[])`,
      [
        id,
        batches.map(({ shard }) => shard),
        byteaArray(batches.map(({ packedParts }) => packedParts)),
        counts.sites,
        counts.readings,
      ],
    );
  }

  async hold(tx: Transaction, id: string, checked: Checked = {}): Promise<void> {
    const badRows = checked.file?.badRows.length ?? 0;
    await tx.entities.update(uploadEntity, { id, status: 'staging' }, { ...checked, status: 'held', badRows });
  }

  /** Numbers those that are held, in the order given, as one group. */
  accept(tx: Transaction, ids: readonly string[]): Promise<void> {
    return tx.run(
      `WITH numbered AS (
         SELECT id, nextval('upload_numbers') AS number FROM unnest($1::uuid[]) WITH ORDINALITY AS listed (id, place)
         JOIN uploads USING (id) WHERE status = 'held' ORDER BY place)
       UPDATE uploads SET status = 'accepted', number = numbered.number, last_of_group = (SELECT max(number) FROM numbered)
       FROM numbered WHERE uploads.id = numbered.id AND status = 'held'`,
      [ids],
    );
  }

  async discardIfStaging(sql: Sql, id: string): Promise<void> {
    await sql.entities.delete(uploadEntity, { id, status: 'staging' });
  }

  hasAbandoned(sql: Sql, now: Date): Promise<boolean> {
    return sql.exists(`SELECT FROM uploads WHERE ${IS_ABANDONED}`, [now]);
  }

  /** Their receipts stay, and their readings go. */
  expireAbandoned(sql: Sql, now: Date): Promise<void> {
    return sql.run(
      `WITH expired AS (UPDATE uploads SET status = 'expired', idempotency_key = NULL WHERE ${IS_ABANDONED} RETURNING id)
       DELETE FROM upload_batches WHERE upload_id IN (SELECT id FROM expired)`,
      [now],
    );
  }
}

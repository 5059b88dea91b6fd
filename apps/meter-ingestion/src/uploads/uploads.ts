import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedUuid } from 'uuid';
import { BATCH_SIZES, type Receipt, shardOf } from '#contracts';
import { byteaArray, type Sql, type Transaction } from '#database';
import { groupBy, inChunks, MISSING } from '#domain';
import type { SiteDay } from '#meter-files';
import { Clock, found } from '#service-kit';
import { packRuns } from './packed-runs';
import { type Precedence, uploadEntity } from './upload.entity';

export const NUMBERING_LOCK = 'numbering uploads';

/** An upload is opened, staged in batches, held once it is whole and checked, and accepted by one change of status. */
@Injectable()
export class Uploads {
  constructor(private readonly clock: Clock) {}

  async open(sql: Sql, { rank, revision }: Precedence): Promise<string> {
    const id = timeOrderedUuid();
    const receivedAt = await this.clock.now(sql);
    await sql.entities.insert(uploadEntity, {
      id,
      status: 'staging',
      rank,
      revision,
      receivedAt,
      sites: 0,
      readings: 0,
    });
    return id;
  }

  /** Adds checked days. All days of one site must come in one call. */
  async stage(sql: Sql, id: string, days: readonly SiteDay[]): Promise<void> {
    const runs = days.map((day) => ({ ...day, firstSlot: 0, line: 0 }));
    const batches = [...groupBy(runs, ({ site }) => shardOf(site))].flatMap(([shard, runsOfShard]) =>
      [...inChunks(runsOfShard, BATCH_SIZES.days)].map((chunk) => ({ shard, bytes: packRuns(chunk) })),
    );
    let readings = 0;
    for (const { wh } of days) for (const value of wh) if (value !== MISSING) readings += 1;

    await sql.run(
      `WITH counted AS (UPDATE uploads SET sites = sites + $4, readings = readings + $5 WHERE id = $1)
       INSERT INTO upload_batches (upload_id, shard, runs) SELECT $1, * FROM unnest($2::smallint[], $3::bytea[])`,
      [
        id,
        batches.map(({ shard }) => shard),
        byteaArray(batches.map(({ bytes }) => bytes)),
        new Set(days.map(({ site }) => site)).size,
        readings,
      ],
    );
  }

  async hold(
    tx: Transaction,
    id: string,
    idempotencyKey: string | null = null,
    digest: string | null = null,
  ): Promise<void> {
    await tx.entities.update(uploadEntity, { id }, { status: 'held', idempotencyKey, digest });
  }

  /** Numbers the uploads in the order given, under a lock, so that a close's cut never falls between them. */
  async accept(tx: Transaction, ids: readonly string[]): Promise<void> {
    await tx.lock(NUMBERING_LOCK);
    await tx.run(
      `WITH numbered AS (
         SELECT id, nextval('upload_numbers') AS number FROM unnest($1::uuid[]) WITH ORDINALITY AS listed (id, place)
         JOIN uploads USING (id) WHERE status = 'held' ORDER BY place)
       UPDATE uploads SET status = 'accepted', number = numbered.number, last_of_group = (SELECT max(number) FROM numbered)
       FROM numbered WHERE uploads.id = numbered.id`,
      [ids],
    );
  }

  async discardIfStaging(sql: Sql, id: string): Promise<void> {
    await sql.entities.delete(uploadEntity, { id, status: 'staging' });
  }

  async receipt(sql: Sql, id: string): Promise<Receipt> {
    const upload = found(await sql.entities.findOneBy(uploadEntity, { id }), `upload ${id}`);
    const { rank, revision, receivedAt, sites, readings, addedReadings, replacedReadings, outrankedReadings } = upload;
    const status = found(upload.status === 'staging' ? undefined : upload.status, `upload ${id}`);
    const counts = { sites, readings, addedReadings, replacedReadings, outrankedReadings };
    return { id, status, rank, revision, receivedAt: receivedAt.toISOString(), ...counts };
  }
}

import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedUuid } from 'uuid';
import { joinDays, packDay, type PackedDay, shardOf, type UploadSummary } from '#contracts';
import { byteaArray, Database, insertRows, type Sql, type Transaction } from '#database';
import { countReadings, groupBy, sum, type Precedence } from '#domain';
import type { FileReport, SiteDay } from '#meter-files';
import { currentTraceparent } from '#runtime';
import { Clock, loadExpiry } from '#service-kit';
import { CloseMarking, NUMBERING_LOCK } from '../closes/close-marking';
import { batchWholeSites } from '../days/announce-days';
import { assertNoneHasExpired } from '../retention/expired-days';

export type Sender = Pick<UploadSummary, 'sentBy' | 'origin'>;

interface NewUpload extends Sender, Precedence {
  readonly isVoid?: boolean;
}

/** An upload is opened, staged in batches, held once it is whole and checked, and accepted by one change of status. */
@Injectable()
export class Uploads {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly closes: CloseMarking,
  ) {}

  open(sql: Sql, upload: NewUpload): Promise<string> {
    return this.insert(sql, { ...upload, status: 'staging' });
  }

  async recordRefusal(sql: Sql, upload: NewUpload, refusal: string): Promise<void> {
    await this.insert(sql, { ...upload, status: 'refused', refusal: refusal.replace(/[\0\p{Cs}]/gu, '?') });
  }

  /** Adds checked days. All days of one site must come in one call. */
  async stage(sql: Sql, id: string, days: readonly SiteDay[]): Promise<void> {
    assertNoneHasExpired(days, await loadExpiry(sql));
    const bySite = groupBy(days, ({ site }) => site);
    const batches = [...groupBy(bySite.values(), ([{ site }]) => shardOf(site))].flatMap(([shard, sites]) =>
      batchWholeSites(sites).map((batch) => ({ shard, bytes: joinDays(batch.map(toPackedDay)) })),
    );

    await sql.run(
      `WITH counted AS (UPDATE uploads SET sites = sites + $4, readings = readings + $5 WHERE id = $1)
       INSERT INTO upload_batches (upload_id, shard, packed_days) SELECT $1, * FROM unnest($2::smallint[], $3::bytea[])`,
      [
        id,
        batches.map(({ shard }) => shard),
        byteaArray(batches.map(({ bytes }) => bytes)),
        bySite.size,
        sum(days.map(({ wh }) => countReadings(wh))),
      ],
    );
  }

  hold(
    tx: Transaction,
    id: string,
    { file, key, digest }: { file?: FileReport; key?: string; digest?: string } = {},
  ): Promise<void> {
    return tx.run(
      `UPDATE uploads SET status = 'held', file = $2, bad_rows = $3, idempotency_key = $4, digest = $5
       WHERE id = $1 AND status = 'staging'`,
      [id, file && JSON.stringify(file), file?.badRows.length ?? 0, key, digest],
    );
  }

  /** Numbers the uploads in the order given, under a lock, so that a close's cut never falls between them. */
  async accept(tx: Transaction, ids: readonly string[]): Promise<void> {
    await tx.lock(NUMBERING_LOCK);
    await tx.run(
      `WITH numbered AS (
         SELECT id, nextval('upload_numbers') AS number FROM unnest($1::uuid[]) WITH ORDINALITY AS listed (id, place)
         JOIN uploads USING (id) WHERE status = 'held' ORDER BY place)
       UPDATE uploads SET status = 'accepted', number = numbered.number, last_of_group = (SELECT max(number) FROM numbered)
       FROM numbered WHERE uploads.id = numbered.id AND status = 'held'`,
      [ids],
    );
  }

  /** For days that are already checked, and few. */
  async takeAtOnce(tx: Transaction, upload: NewUpload, days: readonly SiteDay[]): Promise<string> {
    const id = await this.open(tx, upload);
    await this.stage(tx, id, days);
    await this.hold(tx, id);
    await this.accept(tx, [id]);
    return id;
  }

  /** A transaction whose uploads come after every close that was requested before it. */
  async afterCloses<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    await this.closes.awaitCuts();
    return this.database.transaction(async (tx) => {
      await tx.lock(NUMBERING_LOCK);
      return work(tx);
    });
  }

  discardIfStaging(sql: Sql, id: string): Promise<void> {
    return sql.run(`DELETE FROM uploads WHERE id = $1 AND status = 'staging'`, [id]);
  }

  private async insert(sql: Sql, fields: NewUpload & { status: string; refusal?: string }): Promise<string> {
    const id = timeOrderedUuid();
    await insertRows(sql, 'uploads', [
      { id, ...fields, receivedAt: await this.clock.now(sql), traceparent: currentTraceparent() },
    ]);
    return id;
  }
}

export function toPackedDay({ site, day, wh }: SiteDay): PackedDay {
  return { site, day, revision: 0, packedWh: packDay(wh) };
}

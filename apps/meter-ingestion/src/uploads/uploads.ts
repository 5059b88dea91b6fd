import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedUuid } from 'uuid';
import { DayBatch, type DayPart, MOST_BATCH_PARTS, shardOf, type UploadSummary } from '#contracts';
import { Database, type Sql, type Transaction } from '#database';
import { ConflictError, groupBy, inRuns, type InputError, type Precedence, sum } from '#domain';
import type { SiteDay } from '#meter-files';
import { abridge, currentTraceparent, phraseOf } from '#runtime';
import { Clock, findAddresses, found, loadExpiry } from '#service-kit';
import { CloseMarking, NUMBERING_LOCK } from '../closes/close-marking';
import { phrase } from '../phrases';
import { assertNoneHasExpired } from '../retention/expired-days';
import { partsBySite } from './day-parts';
import { ReceiptsStore } from './receipts.store';
import type { StoredUpload } from './upload.entity';
import { UploadsStore } from './uploads.store';

export type Sender = Pick<UploadSummary, 'sentBy' | 'origin' | 'originPhrase'>;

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
    private readonly store: UploadsStore,
    private readonly receipts: ReceiptsStore,
  ) {}

  open(sql: Sql, upload: NewUpload): Promise<string> {
    return this.insert(sql, { ...upload, status: 'staging' });
  }

  async recordRefusal(sql: Sql, upload: NewUpload, error: InputError): Promise<void> {
    // It quotes the file, and PostgreSQL takes no zero byte and no half of a character.
    const refusalPhrase = abridge(phraseOf(error), (text) => text.replace(/[\0\p{Cs}]/gu, '?'));
    await this.insert(sql, { ...upload, status: 'refused', refusal: refusalPhrase.en, refusalPhrase });
  }

  /** Adds checked days, site by site. All days of one site must come in one call. */
  async stage(sql: Sql, id: string, days: readonly SiteDay[], { isVoid = false } = {}): Promise<void> {
    assertNoneHasExpired(days, await loadExpiry(sql));
    const parts = partsBySite(days, { isVoid });
    const sites = days.length > MOST_BATCH_PARTS ? await inOrderOfBlocks(sql, parts) : parts;
    const batches = [...groupBy(sites, (ofSite) => shardOf(siteOf(ofSite)))].flatMap(([shard, ofShard]) =>
      DayBatch.fitting(ofShard).map((batch) => ({ shard, batch })),
    );
    await this.store.addBatches(
      sql,
      id,
      batches.map(({ shard, batch }) => ({ shard, packedParts: batch.bytes })),
      {
        sites: inRuns(days, ({ site }) => site).length,
        readings: sum(batches.map(({ batch }) => batch.countReadings())),
      },
    );
  }

  /** Numbers the uploads in the order given, under a lock, so that a close's cut never falls between them. */
  async accept(tx: Transaction, ids: readonly string[]): Promise<void> {
    await tx.lock(NUMBERING_LOCK);
    await this.store.accept(tx, ids);
  }

  /** All or none. One that has been accepted before stays as it is. */
  acceptHeld(ids: readonly string[]): Promise<UploadSummary[]> {
    return this.afterCloses(async (tx) => {
      await this.accept(tx, ids);
      const byId = new Map((await this.receipts.listByIds(tx, ids)).map((upload) => [upload.id, upload]));
      const uploads = ids.map((uploadId) =>
        found(byId.get(uploadId.toLowerCase()), phrase('upload-not-found', { uploadId })),
      );
      for (const { id: uploadId, status } of uploads) {
        if (status === 'refused') throw new ConflictError(phrase('upload-was-refused', { uploadId }), 'uploadIds');
        if (status === 'expired') throw new ConflictError(phrase('upload-has-expired', { uploadId }), 'uploadIds');
      }
      return uploads;
    });
  }

  /** For days that are already checked, and few. */
  async takeAtOnce(tx: Transaction, upload: NewUpload, days: readonly SiteDay[]): Promise<string> {
    const id = await this.open(tx, upload);
    await this.stage(tx, id, days, upload);
    await this.store.hold(tx, id);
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

  private async insert(sql: Sql, fields: Partial<StoredUpload>): Promise<string> {
    const id = timeOrderedUuid();
    await this.store.insert(sql, {
      ...fields,
      id,
      receivedAt: await this.clock.now(sql),
      traceparent: currentTraceparent(),
    });
    return id;
  }
}

function siteOf(parts: readonly DayPart[]): string {
  return parts[0]?.site ?? '';
}

/** So that a batch adds to few blocks, in whatever order a file has its sites. New ones come last. */
async function inOrderOfBlocks(sql: Sql, sites: readonly DayPart[][]): Promise<DayPart[][]> {
  const addresses = await findAddresses(sql, sites.map(siteOf));
  return sites
    .map((parts) => ({ site: siteOf(parts), parts, address: addresses.get(siteOf(parts)) ?? Number.MAX_SAFE_INTEGER }))
    .sort((a, b) => a.address - b.address || (a.site < b.site ? -1 : 1))
    .map(({ parts }) => parts);
}

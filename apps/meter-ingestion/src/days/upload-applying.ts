import { Injectable } from '@nestjs/common';
import { splitDays, type UploadEffects } from '#contracts';
import { Database, type Transaction } from '#database';
import { Outbox } from '#messaging';
import { inSpan } from '#runtime';
import { Clock, ensurePartitions, Worker } from '#service-kit';
import { isBeforeEveryCut } from '../closes/close-marking';
import { withVoidsRenewed } from '../voids/voided-days';
import { announceDays } from './announce-days';
import { mergeDays, NO_EFFECTS, type NumberedUpload } from './merge-days';
import { DAY_TABLES, insertDays, saveDays, type StoredDay } from './stored-days';

interface AcceptedUpload extends NumberedUpload {
  readonly id: string;
  readonly isVoid: boolean;
  readonly traceparent: string | null;
}

interface Batch {
  readonly shard: number;
  readonly packedDays: Buffer;
}

/** Moves accepted uploads into the stored days, a batch in each transaction, so that it can resume anywhere. */
@Injectable()
export class UploadApplying extends Worker {
  readonly name = 'applying uploads';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(`SELECT FROM uploads WHERE status = 'accepted'`);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      // A group's last upload goes first, and no replica takes another meanwhile, so that what it overrules is never stored.
      const upload = await tx.row<AcceptedUpload>(
        `SELECT id, number, last_of_group, rank, revision, is_void, traceparent FROM uploads u
         WHERE status = 'accepted' AND ${isBeforeEveryCut('number')} AND NOT EXISTS (
           SELECT FROM uploads later WHERE status = 'accepted' AND number > u.number AND number <= u.last_of_group)
         ORDER BY last_of_group, number DESC LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED`,
      );
      if (upload === undefined) return false;

      const batch = await tx.row<Batch>(
        `DELETE FROM upload_batches WHERE upload_id = $1 AND id = (SELECT min(id) FROM upload_batches WHERE upload_id = $1)
         RETURNING shard, packed_days`,
        [upload.id],
      );
      const effects =
        batch === undefined
          ? NO_EFFECTS
          : await inSpan('applying a batch', { causes: [upload.traceparent] }, () => this.apply(tx, upload, batch));
      await tx.run(
        `UPDATE uploads SET status = $2, added_readings = added_readings + $3, replaced_readings = replaced_readings + $4,
           outranked_readings = outranked_readings + $5, void_readings = void_readings + $6 WHERE id = $1`,
        [
          upload.id,
          batch === undefined ? 'applied' : 'accepted',
          effects.addedReadings,
          effects.replacedReadings,
          effects.outrankedReadings,
          effects.voidReadings,
        ],
      );
      return true;
    });
  }

  private async apply(tx: Transaction, upload: AcceptedUpload, { shard, packedDays }: Batch): Promise<UploadEffects> {
    await tx.lockShards([shard]);
    const incoming = await ensurePartitions(tx, DAY_TABLES, splitDays(packedDays), await this.clock.today(tx));
    if (upload.isVoid) {
      const renewed = await withVoidsRenewed(tx, incoming);
      await saveDays(tx, renewed);
      await this.announce(tx, shard, renewed);
      return NO_EFFECTS;
    }

    const { created, updated, changed, replaced, effects } = await mergeDays(tx, upload, incoming);
    await insertDays(tx, 'replaced_days', replaced);
    await insertDays(tx, 'reading_days', created);
    await saveDays(tx, updated);
    await this.announce(tx, shard, changed);
    return effects;
  }

  private async announce(tx: Transaction, shard: number, days: readonly StoredDay[]): Promise<void> {
    if (days.length > 0) await this.outbox.add(tx, [announceDays(shard, days)]);
  }
}

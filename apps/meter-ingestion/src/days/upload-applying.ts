import { Injectable } from '@nestjs/common';
import { daysRecorded, packIntegers } from '#contracts';
import { Database, type Transaction } from '#database';
import { sum } from '#domain';
import { Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { unpackRuns } from '../uploads/packed-runs';
import { mergeDay, outranks, type Source } from './merge-day';
import { archiveDays, loadDays, saveDays, type StoredDay } from './stored-days';

interface AcceptedUpload extends Source {
  readonly id: string;
  readonly lastOfGroup: number;
}

type Tally = Partial<Record<'added' | 'replaced' | 'outranked', number>>;

interface Batch {
  readonly shard: number;
  readonly runs: Buffer;
}

/** Moves accepted uploads into the stored days, a batch in each transaction, so that it can resume anywhere. */
@Injectable()
export class UploadApplying extends Worker {
  readonly name = 'applying uploads';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(`SELECT FROM uploads WHERE status = 'accepted'`);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      // A group's last upload goes first, so that what it overrules is never stored or announced.
      const upload = await tx.row<AcceptedUpload>(
        `SELECT id, number, last_of_group, rank, revision FROM uploads
         WHERE status = 'accepted' AND NOT EXISTS (SELECT FROM running_closes WHERE last_upload < number)
         ORDER BY last_of_group, number DESC LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED`,
      );
      if (upload === undefined) return false;

      const batch = await tx.row<Batch>(
        `DELETE FROM upload_batches WHERE upload_id = $1 AND id = (SELECT min(id) FROM upload_batches WHERE upload_id = $1)
         RETURNING shard, runs`,
        [upload.id],
      );
      const { added = 0, replaced = 0, outranked = 0 } = batch === undefined ? {} : await this.apply(tx, upload, batch);
      await tx.run(
        `UPDATE uploads SET status = $2, added_readings = added_readings + $3, replaced_readings = replaced_readings + $4,
           outranked_readings = outranked_readings + $5 WHERE id = $1`,
        [upload.id, batch === undefined ? 'applied' : 'accepted', added, replaced, outranked],
      );
      return true;
    });
  }

  private async apply(tx: Transaction, upload: AcceptedUpload, { shard, runs }: Batch): Promise<Tally> {
    await tx.lockShards([shard]);
    const incoming = [...unpackRuns(runs)];
    const stored = await loadDays(tx, incoming);
    const beaten = await sourcesBeatenBy(tx, upload, [...stored.values()]);

    const results = incoming.map(({ site, day, wh }, index) => {
      const earlier = stored.get(index);
      const result = mergeDay(earlier, wh, upload.number, (source) => beaten.has(source));
      const changed = result.added + result.replaced;
      return { site, day, ...result, changed, revision: (earlier?.revision ?? 0) + (changed > 0 ? 1 : 0) };
    });
    const merged = results.filter(({ winsAnySlot }) => winsAnySlot);

    await archiveDays(
      tx,
      merged.filter(({ replaced }) => replaced > 0),
    );
    await saveDays(tx, merged);
    await this.announce(
      tx,
      shard,
      merged.filter(({ changed }) => changed > 0),
    );
    const isOfOtherGroup = (source: number): boolean => source < upload.number || source > upload.lastOfGroup;
    return {
      added: sum(merged.map(({ added }) => added)),
      replaced: sum(merged.map(({ replaced }) => replaced)),
      outranked: results.flatMap(({ outranked }) => outranked).filter(isOfOtherGroup).length,
    };
  }

  private async announce(tx: Transaction, shard: number, days: readonly StoredDay[]): Promise<void> {
    if (days.length === 0) return;
    const message = daysRecorded.of({
      shard,
      supplyPoints: days.map(({ site }) => site),
      days: days.map(({ day }) => day),
      revisions: days.map(({ revision }) => revision),
      packedWh: Buffer.concat(days.map(({ wh }) => packIntegers(wh))).toString('base64'),
    });
    await this.outbox.add(tx, [message]);
  }
}

async function sourcesBeatenBy(tx: Transaction, upload: Source, days: readonly StoredDay[]): Promise<Set<number>> {
  const numbers = [...new Set(days.flatMap(({ sources }) => [...sources]))];
  const sources = await tx.rows<Source>('SELECT number, rank, revision FROM uploads WHERE number = ANY($1)', [numbers]);
  return new Set(sources.filter((source) => outranks(upload, source)).map(({ number }) => number));
}

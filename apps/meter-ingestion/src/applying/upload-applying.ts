import { Injectable } from '@nestjs/common';
import { DayBatch, readingsDoubted, sitesIn, supplyPointsOf, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { formatDay } from '#domain';
import { Bus, Outbox, repairDiscarded, type SentAgain, type WorkGuard } from '#messaging';
import { inSpan } from '#runtime';
import { boundsOf, Clock, DayEdit, ensurePartitions, type MarkedPart, Worker } from '#service-kit';
import { announceBatch, announceDays } from '../days/announce-days';
import { DAY_TABLES, DaysStore } from '../days/days.store';
import { DayMerging } from '../uploads/day-merging';
import type { Batch } from '../uploads/uploads.store';
import { withVoidsRenewed } from '../voids/voided-days';
import { VoidsStore } from '../voids/voids.store';
import { daysSpannedBy, setAside, type SetAsideDays } from './set-aside-days';
import { type AcceptedUpload, UploadQueueStore } from './upload-queue.store';

/** Moves accepted uploads into the stored days, some batches in each transaction, so that it can resume anywhere. */
@Injectable()
export class UploadApplying extends Worker {
  readonly name = 'applying uploads';
  private readonly guard: WorkGuard<SetAsideDays>;

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly queue: UploadQueueStore,
    private readonly days: DaysStore,
    private readonly voids: VoidsStore,
    private readonly merging: DayMerging,
    bus: Bus,
  ) {
    super();
    this.guard = bus.deadLetters.guard<SetAsideDays>({
      name: 'uploads',
      topic: topics.readings,
      closesHeldBy: (_, sites) => daysSpannedBy(sites),
      supplyPointsOf,
      putBack: (tx, sites) => queue.putBack(tx, sites),
    });
  }

  hasWork(): Promise<boolean> {
    return this.queue.hasAny(this.database);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const upload = await this.queue.lockNext(tx);
      if (upload === undefined) return false;

      const batches = await this.queue.takeBatches(tx, upload.id);
      if (batches.length === 0) await this.finish(tx, upload.id);
      else await this.applyBatches(tx, upload, batches);
      return true;
    });
  }

  private async finish(tx: Transaction, uploadId: string): Promise<void> {
    const doubts = await this.queue.markApplied(tx, uploadId);
    if (doubts.length > 0) await this.outbox.add(tx, [readingsDoubted.of({ uploadId, doubts })]);
  }

  private async applyBatches(tx: Transaction, upload: AcceptedUpload, staged: readonly Batch[]): Promise<void> {
    await tx.lockShards(staged.map(({ shard }) => shard));
    const batches = staged.map(({ packedParts }) => new DayBatch(packedParts));
    const sites = [...new Set(sitesIn(batches))];
    const left = await inSpan('applying a batch', { causes: [upload.traceparent] }, () =>
      this.guard.runAs(
        tx,
        sites,
        (some) => this.apply(tx, upload, onlyOf(some, batches)),
        (site) => setAside(upload.id, site, batches),
      ),
    );
    if (left.length > 0) await this.queue.countSetAside(tx, upload.id, left);
  }

  private async apply(tx: Transaction, upload: AcceptedUpload, batches: readonly DayBatch[]): Promise<void> {
    const incoming = batches.flatMap(await ensurePartitions(tx, DAY_TABLES, batches, await this.clock.today(tx)));
    const edit = await DayEdit.begin(tx, incoming);
    if (upload.isVoid) {
      const voids = await this.voids.findInEffect(tx, [...edit.addresses.keys()]);
      const days = incoming.flatMap((batch) => batch.unpack());
      const renewed = withVoidsRenewed(days, edit, voids);
      await edit.save(tx, { parts: renewed });
      return this.announce(tx, [], renewed);
    }

    const { added, won, replaced, effects, changesEveryDay } = await this.merging.merge(tx, upload, incoming, edit);
    const changed = won.filter(({ changes }) => changes > 0);
    await this.days.addReplaced(tx, replaced);
    await edit.save(tx, { batches: added.map((batch) => ({ batch, mark: upload.number })), parts: won });
    await this.announce(tx, added, changed);
    await this.queue.addEffects(tx, upload.id, effects);
    await repairDiscarded(tx, 'meter-ingestion', sentAgain(incoming, changesEveryDay));
  }

  private async announce(tx: Transaction, batches: readonly DayBatch[], parts: readonly MarkedPart[]): Promise<void> {
    if (batches.length + parts.length === 0) return;
    const revision = await this.days.nextRevision(tx);
    await this.outbox.add(tx, [
      ...batches.map((batch) => announceBatch(batch, revision)),
      ...announceDays(parts, revision),
    ]);
  }
}

function onlyOf(sites: readonly string[], batches: readonly DayBatch[]): DayBatch[] {
  const wanted = new Set(sites);
  return batches.flatMap((batch) => batch.filterSites((site) => wanted.has(site)));
}

/** New readings are announced without the rest of their days, which baseline may lack. */
function sentAgain(batches: readonly DayBatch[], areNew: boolean): SentAgain {
  return {
    areNew,
    topics: areNew ? [topics.readingDays] : [topics.readingDays, topics.calls, topics.measurements],
    supplyPoints: sitesIn(batches),
    from: formatDay(boundsOf(batches.flatMap(({ grids }) => grids))[0]),
  };
}

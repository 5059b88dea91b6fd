import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import { Database } from '#database';
import { groupBy } from '#domain';
import { Bus, type WorkGuard } from '#messaging';
import { catchUpOn, Worker } from '#service-kit';
import { type DatedNotice, NOTICES_LOCK } from '../notices/notice';
import { WaitingNoticeStore } from '../notices/waiting-notice.store';
import { NoticeWriter } from './notice-writer';

/** Works through the notices that wait, calls first. */
@Injectable()
export class NoticeComposer extends Worker {
  readonly name = 'composing notices';
  private readonly guard: WorkGuard<DatedNotice>;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly waiting: WaitingNoticeStore,
    private readonly writer: NoticeWriter,
  ) {
    super();
    this.guard = bus.deadLetters.guard({
      name: 'notices',
      topic: topics.moneyNotices,
      putBack: async (tx, notices) => {
        for (const [createdAt, alike] of groupBy(notices, (notice) => String(notice.createdAt))) {
          await waiting.add(tx, alike, new Date(createdAt));
        }
      },
    });
  }

  hasWork(): Promise<boolean> {
    return this.waiting.hasAny(this.database);
  }

  async work(): Promise<boolean> {
    const last = await this.waiting.lastBatchToCompose(this.database);
    if (last === undefined) return false;
    // A call can overtake the membership, the succession or the change of address that came before it.
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      // One writer at a time, so that no repeat slips through and the reserved numbers are all ours.
      await tx.lock(NOTICES_LOCK);
      await this.guard.run(tx, await this.waiting.take(tx, last), (notices) => this.writer.write(tx, notices));
      return true;
    });
  }
}

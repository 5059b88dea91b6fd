import { Controller } from '@nestjs/common';
import {
  type InboxItem,
  type InputOf,
  markNoticeRead,
  markOwnNoticeRead,
  type MemberAccess,
  readInbox,
  readOwnInbox,
  type ResponseOf,
} from '#contracts';
import { Database } from '#database';
import { type IsoDate } from '#domain';
import { Clock, CurrentMember, found, Input, Serves } from '#service-kit';
import { phrase } from '../phrases';
import { InboxStore } from './inbox.store';

@Controller()
export class InboxController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly inboxes: InboxStore,
  ) {}

  @Serves(readInbox)
  list(@Input() input: InputOf<typeof readInbox>): Promise<ResponseOf<typeof readInbox>> {
    return this.listSince(null, input);
  }

  @Serves(readOwnInbox)
  listOwn(
    @Input() input: InputOf<typeof readOwnInbox>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof readInbox>> {
    return this.listSince(own.takenOverOn, input);
  }

  @Serves(markNoticeRead)
  markRead(@Input() input: InputOf<typeof markNoticeRead>): Promise<InboxItem> {
    return this.markSince(null, input);
  }

  @Serves(markOwnNoticeRead)
  markOwnRead(
    @Input() input: InputOf<typeof markOwnNoticeRead>,
    @CurrentMember() own: MemberAccess,
  ): Promise<InboxItem> {
    return this.markSince(own.takenOverOn, input);
  }

  private async listSince(
    since: IsoDate | null,
    { contractId, after, limit }: InputOf<typeof readInbox>,
  ): Promise<ResponseOf<typeof readInbox>> {
    const inbox = { contractId, since };
    const page = await this.inboxes.list(this.database, inbox, { after, limit });
    return { ...page, unread: await this.inboxes.countUnread(this.database, inbox) };
  }

  private async markSince(
    since: IsoDate | null,
    { contractId, noticeId }: InputOf<typeof markNoticeRead>,
  ): Promise<InboxItem> {
    const item = await this.inboxes.markRead(this.database, { contractId, since }, noticeId, await this.clock.now());
    return found(item, phrase('notice-not-found', { noticeId, contractId }));
  }
}

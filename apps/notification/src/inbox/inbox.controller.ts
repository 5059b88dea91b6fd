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
  toPage,
} from '#contracts';
import { Database } from '#database';
import { type IsoDate } from '#domain';
import { Clock, CurrentMember, found, Input, Serves } from '#service-kit';
import { CREATED_ON, NOTICE_JSON, type NoticeRow, NOTICES } from '../notices/notice';

interface InboxRow extends NoticeRow {
  readonly number: number;
  readonly readAt: Date | null;
}

const INBOX = `FROM ${NOTICES} WHERE n.contract_id = $1 AND ($2::date IS NULL OR ${CREATED_ON} >= $2)`;

@Controller()
export class InboxController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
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
    const rows = await this.database.rows<InboxRow>(
      `SELECT number, read_at, ${NOTICE_JSON} ${INBOX} AND ($3::bigint IS NULL OR number < $3) ORDER BY number DESC LIMIT $4`,
      [contractId, since, after, limit + 1],
    );
    const unread = await this.database.value<number>(`SELECT count(*) ${INBOX} AND read_at IS NULL`, [
      contractId,
      since,
    ]);
    const { items, next } = toPage(rows, limit, ({ number }) => number);
    return { items: items.map(toItem), next, unread };
  }

  private async markSince(
    since: IsoDate | null,
    { contractId, noticeId }: InputOf<typeof markNoticeRead>,
  ): Promise<InboxItem> {
    const row = await this.database.row<InboxRow>(
      `WITH seen AS (SELECT number, ${NOTICE_JSON} ${INBOX} AND n.id = $3)
       UPDATE notices SET read_at = coalesce(read_at, $4) FROM seen WHERE notices.number = seen.number RETURNING seen.*, read_at`,
      [contractId, since, noticeId, await this.clock.now()],
    );
    return toItem(found(row, `notice ${noticeId} for contract ${contractId}`));
  }
}

function toItem({ notice, readAt }: InboxRow): InboxItem {
  return { ...notice, readAt: readAt?.toISOString() ?? null };
}

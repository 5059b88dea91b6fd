import { Controller } from '@nestjs/common';
import { type InboxItem, type InputOf, markNoticeRead, readInbox, type ResponseOf, toPage } from '#contracts';
import { Database } from '#database';
import { Clock, found, Input, Serves } from '#service-kit';
import { NOTICE_JSON, type NoticeRow, NOTICES } from '../notices/notice';

interface InboxRow extends NoticeRow {
  readonly number: number;
  readonly readAt: Date | null;
}

const INBOX = `FROM ${NOTICES} WHERE n.contract_id = $1 AND n.subject IS NOT NULL`;

@Controller()
export class InboxController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Serves(readInbox)
  async list(@Input() { contractId, after, limit }: InputOf<typeof readInbox>): Promise<ResponseOf<typeof readInbox>> {
    const rows = await this.database.rows<InboxRow>(
      `SELECT number, read_at, ${NOTICE_JSON} ${INBOX} AND ($2::bigint IS NULL OR number < $2) ORDER BY number DESC LIMIT $3`,
      [contractId, after, limit + 1],
    );
    const unread = await this.database.value<number>(`SELECT count(*) ${INBOX} AND read_at IS NULL`, [contractId]);
    const { items, next } = toPage(rows, limit, ({ number }) => number);
    return { items: items.map(toItem), next, unread };
  }

  @Serves(markNoticeRead)
  async markRead(@Input() { contractId, noticeId }: InputOf<typeof markNoticeRead>): Promise<InboxItem> {
    await this.database.run('UPDATE notices SET read_at = $3 WHERE contract_id = $1 AND id = $2 AND read_at IS NULL', [
      contractId,
      noticeId,
      await this.clock.now(),
    ]);
    const row = await this.database.row<InboxRow>(`SELECT number, read_at, ${NOTICE_JSON} ${INBOX} AND n.id = $2`, [
      contractId,
      noticeId,
    ]);
    return toItem(found(row, `notice ${noticeId} for contract ${contractId}`));
  }
}

function toItem({ notice, readAt }: InboxRow): InboxItem {
  return { ...notice, readAt: readAt?.toISOString() ?? null };
}

import { Injectable } from '@nestjs/common';
import { type InboxItem, type Notice, type Page, toPage } from '#contracts';
import type { Sql } from '#database';
import type { IsoDate } from '#domain';
import { CREATED_ON, NOTICE_JSON, NOTICES } from '../notices/notice-sql';

/** A contract's notices. A successor sees only those since the takeover. */
export interface Inbox {
  readonly contractId: string;
  readonly since: IsoDate | null;
}

interface InboxRow {
  readonly number: number;
  readonly notice: Notice;
  readonly readAt: Date | null;
}

const INBOX = `FROM ${NOTICES} WHERE n.contract_id = $1 AND ($2::date IS NULL OR ${CREATED_ON} >= $2)`;

@Injectable()
export class InboxStore {
  /** Newest first. */
  async list(
    sql: Sql,
    { contractId, since }: Inbox,
    { after, limit }: { after?: string; limit: number },
  ): Promise<Page<InboxItem>> {
    const rows = await sql.rows<InboxRow>(
      `SELECT number, read_at, ${NOTICE_JSON} ${INBOX} AND ($3::bigint IS NULL OR number < $3) ORDER BY number DESC LIMIT $4`,
      [contractId, since, after, limit + 1],
    );
    const { items, next } = toPage(rows, limit, ({ number }) => number);
    return { items: items.map(toItem), next };
  }

  countUnread(sql: Sql, { contractId, since }: Inbox): Promise<number> {
    return sql.value(`SELECT count(*) ${INBOX} AND read_at IS NULL`, [contractId, since]);
  }

  /** The time of the first reading stays. */
  async markRead(sql: Sql, { contractId, since }: Inbox, noticeId: string, now: Date): Promise<InboxItem | undefined> {
    const row = await sql.row<InboxRow>(
      `WITH seen AS (SELECT number, ${NOTICE_JSON} ${INBOX} AND n.id = $3)
       UPDATE notices SET read_at = coalesce(read_at, $4) FROM seen WHERE notices.number = seen.number RETURNING seen.*, read_at`,
      [contractId, since, noticeId, now],
    );
    return row && toItem(row);
  }
}

function toItem({ notice, readAt }: InboxRow): InboxItem {
  return { ...notice, readAt: readAt?.toISOString() ?? null };
}

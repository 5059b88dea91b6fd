import { Injectable } from '@nestjs/common';
import { type InboxItem, type Notice, type Page, toPage } from '#contracts';
import type { Sql } from '#database';
import type { IsoDate } from '#domain';
import { NOTICE_JSON, NOTICES } from '../notices/notice-sql';
import { withPage } from '../notices/pages';

/** A contract's notices: all of them, or one customer's. */
export interface Inbox {
  readonly contractId: string;
  readonly customerId?: string;
  /** Null for the first holder, and left out where it is not known. */
  readonly takenOverOn?: IsoDate | null;
}

interface InboxRow {
  readonly number: number;
  readonly notice: Notice;
  readonly readAt: Date | null;
}

/**
 * A notice without an addressee is the only holder's, so nobody's once the contract is known to have changed hands.
 * A refusal of release 0.1 may have no membership to tell that, and is for one who is known to be no successor.
 */
const IS_THEIRS = `coalesce(n.customer_id = $2,
  NOT coalesce($3::boolean, n.kind = 'refusal' AND n.predates_addressees)
  AND NOT EXISTS (SELECT FROM addressees a WHERE (a.contract_id, a.program_id) = (n.contract_id, n.program_id)))`;

const INBOX = `FROM ${NOTICES} WHERE n.contract_id = $1 AND NOT n.is_misaddressed AND ($2::text IS NULL OR ${IS_THEIRS})`;

@Injectable()
export class InboxStore {
  /** Newest first. */
  async list(sql: Sql, inbox: Inbox, { after, limit }: { after?: string; limit: number }): Promise<Page<InboxItem>> {
    const rows = await sql.rows<InboxRow>(
      `SELECT number, read_at, ${NOTICE_JSON} ${INBOX} AND ($4::bigint IS NULL OR number < $4) ORDER BY number DESC LIMIT $5`,
      [...parametersOf(inbox), after, limit + 1],
    );
    const { items, next } = toPage(rows, limit, ({ number }) => number);
    return { items: items.map(toItem), next };
  }

  countUnread(sql: Sql, inbox: Inbox): Promise<number> {
    return sql.value(`SELECT count(*) ${INBOX} AND read_at IS NULL`, parametersOf(inbox));
  }

  /** The time of the first reading stays. */
  async markRead(sql: Sql, inbox: Inbox, noticeId: string, now: Date): Promise<InboxItem | undefined> {
    const row = await sql.row<InboxRow>(
      `WITH seen AS (SELECT number, ${NOTICE_JSON} ${INBOX} AND n.id = $4)
       UPDATE notices SET read_at = coalesce(read_at, $5) FROM seen WHERE notices.number = seen.number RETURNING seen.*, read_at`,
      [...parametersOf(inbox), noticeId, now],
    );
    return row && toItem(row);
  }

  /** That notice and all before it. Resolves to whether the inbox has it. */
  markReadThrough(sql: Sql, inbox: Inbox, noticeId: string, now: Date): Promise<boolean> {
    return sql.value(
      `WITH newest AS (SELECT number ${INBOX} AND n.id = $4),
         marked AS (UPDATE notices SET read_at = $5
                    WHERE read_at IS NULL AND number IN (SELECT number ${INBOX} AND number <= (TABLE newest)))
       SELECT EXISTS (TABLE newest)`,
      [...parametersOf(inbox), noticeId, now],
    );
  }
}

function parametersOf({ contractId, customerId, takenOverOn }: Inbox): unknown[] {
  const isSuccessor = takenOverOn === undefined ? null : takenOverOn !== null;
  return [contractId, customerId, isSuccessor];
}

function toItem({ notice, readAt }: InboxRow): InboxItem {
  return { ...withPage(notice), readAt: readAt?.toISOString() ?? null };
}

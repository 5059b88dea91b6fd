import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';

export interface StaffMail {
  readonly id: string;
  readonly recipient: string;
  readonly subject: string;
  readonly text: string;
}

/** A queue alone: what these mails say stays on the console's pages. */
@Injectable()
export class StaffMailStore {
  add(tx: Transaction, mails: readonly Omit<StaffMail, 'id'>[]): Promise<void> {
    return insertRows(tx, 'staff_mails', mails);
  }

  hasDue(sql: Sql): Promise<boolean> {
    return sql.exists('SELECT FROM staff_mails WHERE next_attempt_at <= now()');
  }

  /** It is due again in five minutes unless it is removed. A day-old word of tomorrow's event is of no use. */
  async lease(sql: Sql): Promise<StaffMail | undefined> {
    await sql.run(`DELETE FROM staff_mails WHERE queued_at < now() - interval '1 day'`);
    return sql.row(
      `UPDATE staff_mails SET next_attempt_at = now() + interval '5 minutes'
       WHERE id = (SELECT id FROM staff_mails WHERE next_attempt_at <= now() ORDER BY queued_at LIMIT 1 FOR UPDATE SKIP LOCKED)
       RETURNING id, recipient, subject, text`,
    );
  }

  remove(sql: Sql, id: string): Promise<void> {
    return sql.run('DELETE FROM staff_mails WHERE id = $1', [id]);
  }
}

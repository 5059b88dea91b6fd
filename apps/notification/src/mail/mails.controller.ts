import { Controller } from '@nestjs/common';
import { type InputOf, listMails, type Mail, type Page, toPage } from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';

@Controller()
export class MailsController {
  constructor(private readonly database: Database) {}

  @Serves(listMails)
  async list(
    @Input() { after = '0', limit, programId, eventId, supplyPoint, status }: InputOf<typeof listMails>,
  ): Promise<Page<Mail>> {
    const rows = await this.database.rows<Omit<Mail, 'sentAt'> & { sentAt: Date | null }>(
      `SELECT m.id, e.program_id, e.id AS event_id, supply_point, recipient AS "to", subject, text, status, attempts, last_error, sent_at
       FROM mails m JOIN events e ON e.key = m.event_key
       WHERE m.id > $1 AND ($3::text IS NULL OR e.program_id = $3) AND ($4::text IS NULL OR e.id = $4)
         AND ($5::text IS NULL OR supply_point = $5) AND ($6::text IS NULL OR status = $6)
       ORDER BY m.id LIMIT $2`,
      [after, limit + 1, programId, eventId, supplyPoint, status],
    );
    const mails = rows.map((row) => ({ ...row, sentAt: row.sentAt?.toISOString() ?? null }));
    return toPage(mails, limit, ({ id }) => id);
  }
}

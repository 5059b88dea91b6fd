import { Injectable } from '@nestjs/common';
import type { MailStatus } from '#contracts';
import { Database } from '#database';
import { Clock, Worker } from '#service-kit';
import { type Letter, Smtp } from './smtp';

/** Also the most that a crash can send twice. */
const MAILS_PER_STEP = 50;
const LONGEST_RETRY_SECONDS = 600;

const IS_DUE = `status = 'queued' AND next_attempt_at <= now()`;

@Injectable()
export class MailSending extends Worker {
  readonly name = 'sending mail';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly smtp: Smtp,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(`SELECT FROM mails WHERE ${IS_DUE}`);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const now = await this.clock.now(tx);
      const mails = await tx.rows<Letter & { id: number; endsAt: Date }>(
        `SELECT m.id, message_id, recipient, subject, text, e.ends_at FROM mails m JOIN events e ON e.key = m.event_key
         WHERE ${IS_DUE} ORDER BY next_attempt_at, m.id LIMIT $1 FOR UPDATE OF m SKIP LOCKED`,
        [MAILS_PER_STEP],
      );
      const outcomes = await Promise.all(
        mails.map(async (mail): Promise<{ status: MailStatus; error?: string }> =>
          mail.endsAt <= now ? { status: 'expired' } : this.smtp.send(mail),
        ),
      );

      await tx.run(
        `UPDATE mails SET
           status = outcome.status,
           attempts = attempts + (outcome.status NOT IN ('kept', 'expired'))::int,
           last_error = coalesce(outcome.error, last_error),
           sent_at = CASE WHEN outcome.status = 'sent' THEN $4::timestamptz END,
           next_attempt_at = clock_timestamp() + least(2 ^ least(attempts, 20), $5) * interval '1 second'
         FROM unnest($1::bigint[], $2::text[], $3::text[]) AS outcome (id, status, error) WHERE mails.id = outcome.id`,
        [
          mails.map(({ id }) => id),
          outcomes.map(({ status }) => status),
          outcomes.map(({ error }) => error),
          now,
          LONGEST_RETRY_SECONDS,
        ],
      );
      return mails.length > 0;
    });
  }
}

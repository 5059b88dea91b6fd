import { Injectable } from '@nestjs/common';
import { type Language, topics } from '#contracts';
import { Database, insertRows } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, loadEvents, ProgramCopies, Worker } from '#service-kit';
import { writeCallNotice } from './call-notice';

const NOTICES_PER_STEP = 2000;

interface AddressedNotice {
  readonly eventKey: number;
  readonly supplyPoint: string;
  readonly emails: readonly string[];
  readonly language: Language;
}

/** Turns each notice into a mail for each of the member's addresses. */
@Injectable()
export class NoticeComposing extends Worker {
  readonly name = 'composing notices';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly programs: ProgramCopies,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM notices WHERE NOT is_composed');
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const taken = await tx.rows<{ eventKey: number; supplyPoint: string }>(
        `UPDATE notices SET is_composed = true WHERE ctid = ANY (ARRAY (
           SELECT ctid FROM notices WHERE NOT is_composed ORDER BY event_key, supply_point LIMIT $1 FOR UPDATE SKIP LOCKED))
         RETURNING event_key, supply_point`,
        [NOTICES_PER_STEP],
      );
      // A call can overtake the membership, or the change of address, that came before it.
      await catchUpOn(this.bus, [topics.members]);

      const notices = await tx.rows<AddressedNotice>(
        `SELECT event_key, supply_point, c.emails, c.language
         FROM unnest($1::int[], $2::text[]) AS taken (event_key, supply_point)
         JOIN notices n USING (event_key, supply_point) JOIN events e ON e.key = event_key
         JOIN contacts c ON (c.program_id, c.contract_id) = (e.program_id, n.contract_id)`,
        [taken.map(({ eventKey }) => eventKey), taken.map(({ supplyPoint }) => supplyPoint)],
      );
      const eventOf = await loadEvents(
        tx,
        notices.map(({ eventKey }) => eventKey),
      );
      const mails: object[] = [];
      for (const { eventKey, supplyPoint, emails, language } of notices) {
        const event = eventOf(eventKey);
        const notice = writeCallNotice[language](await this.programs.of(event), event, supplyPoint);
        for (const recipient of new Set(emails)) mails.push({ eventKey, supplyPoint, recipient, ...notice });
      }
      await insertRows(tx, 'mails', mails);
      return taken.length > 0;
    });
  }
}
